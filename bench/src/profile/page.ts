import { readFileSync } from 'node:fs';
import { html, htmlTable, Markup, page } from '../html.ts';
import { type Frame, totalOf } from './frames.ts';

export interface Ranking {
  title: string;
  rows: string[][];
}

export const rankingHeading = ['Function', 'Own time', 'µs a request'];

const style = `
input { width: min(24rem, 100%); margin-bottom: .75rem; padding: .4rem .6rem; font: inherit;
  color: inherit; background: var(--page); border: 1px solid var(--line); border-radius: 6px; }
#details { min-height: 1.5em; max-width: none; }
#flame { max-height: 75vh; overflow: hidden auto; scrollbar-gutter: stable; }
#flame rect { stroke: var(--card); fill-opacity: 1; }
#flame .d3-flame-graph-label { font-family: inherit; }
td:first-child { white-space: normal; overflow-wrap: anywhere; }
`;

const drawing = `
const box = document.getElementById('flame');
const details = document.getElementById('details');
const hint = details.textContent;
const colour = ({ depth, data: { name } }) =>
  depth < 2 ? '#c3cbd1'
  : / (apps|packages)\\//.test(name) ? '#7fd4c9'
  : /:\\d+$/.test(name) ? '#a9c7e8' : '#f3b98f';
const chart = flamegraph.default()
  .width(box.clientWidth).inverted(true).sort(true).minFrameSize(1).transitionDuration(0)
  .setColorMapper((frame) => (frame.highlight ? '#f28ad1' : colour(frame)))
  .setLabelHandler((frame) => frame.data.name + ': ' + frame.data.value.toFixed(1) + ' ms')
  .setDetailsHandler((text) => { details.textContent = text || hint; })
  .setSearchMatch((frame, term) => frame.data.name.toLowerCase().includes(term.toLowerCase()));
d3.select(box).datum(JSON.parse(box.dataset.frames)).call(chart);
document.querySelector('input').oninput = ({ target: { value } }) =>
  value ? chart.search(value) : chart.clear();
`;

export function asPage(threads: Frame[], rankings: Ranking[], method: string[]): string {
  const root: Frame = { name: 'all threads', value: totalOf(threads), children: threads };
  const scripts = [
    bundleOf('d3', '../dist/d3.min.js'),
    bundleOf('d3-flame-graph', 'd3-flamegraph.umd.min.js'),
    drawing,
  ];
  const tables = rankings.map(
    ({ title, rows }) =>
      html`<section><h2>${title}</h2>${htmlTable(rankingHeading, rows)}</section>`,
  );
  return page(
    'Conch profile',
    style,
    html`<h1>Where the time goes</h1>
    ${method.map((line) => html`<p class="faint">${line}</p>`)}
    <section>
      <input type="search" placeholder="Find a function" aria-label="Find a function">
      <p class="faint" id="details">Width is time, without idling. Conch is green, libraries and Node are blue, and native code is orange. Click a box to zoom in.</p>
      <div id="flame" data-frames="${JSON.stringify(root)}"></div>
    </section>
    <div class="columns">${tables}</div>
    ${scripts.map((code) => html`<script>${new Markup(code)}</script>`)}`,
  );
}

/** `path` starts from the package's entry point. */
function bundleOf(name: string, path: string): string {
  return readFileSync(new URL(path, import.meta.resolve(name)), 'utf8');
}
