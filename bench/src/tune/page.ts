import { html, htmlTable, type Markup, page } from '../html.ts';
import { figure, percent } from '../report.ts';
import { describeSize } from './sizes.ts';
import type { Result } from './trials.ts';
import { cellsOf, heading, type TuningReport, verdictOf } from './tuning-report.ts';

const style = `
.chart { display: grid; gap: .5rem .75rem; align-items: center; font-size: .875rem;
  grid-template-columns: auto 1fr auto; }
.chart.shares { grid-template-columns: auto repeat(4, minmax(3rem, 1fr) 2.5rem); }
.shares .faint { grid-column: span 2; }
.track { position: relative; height: 1.1rem; background: var(--page); border-radius: 3px; }
.track i { position: absolute; inset: 0 auto 0 0; border-radius: 3px; background: var(--plain); }
.track .chosen { background: var(--accent); }
.track .limit { background: var(--hot); }
.track .pale { opacity: .4; }
.track .range { top: 45%; height: 2px; background: var(--ink); }
`;

const shares = [
  { key: 'pool', limit: 'pool', title: 'Pool busy' },
  { key: 'eventLoop', limit: 'event loop', title: 'Event loop busy' },
  { key: 'backend', limit: 'backend', title: 'Time at the backend' },
  { key: 'machine', limit: 'machine', title: 'Machine busy' },
] as const;

export function asPage(findings: TuningReport): string {
  const { results, choice, method } = findings;
  const { headline, reasons } = verdictOf(findings);
  const tone = (result: Result) => (result === choice?.chosen ? 'chosen' : '');
  const mostRate = Math.max(...results.map(({ perSecond }) => perSecond.most));
  const mostMs = Math.max(...results.map(({ p99Ms }) => p99Ms));

  const rates = results.map((result) => {
    const { least, median, most } = result.perSecond;
    const bars = [
      bar(tone(result), median / mostRate),
      bar('range', most / mostRate, least / mostRate),
    ];
    return [label(result), gauge(bars, figure(median))];
  });
  const latencies = results.map((result) => {
    const { p50Ms, p99Ms } = result;
    const bars = [bar(`pale ${tone(result)}`, p99Ms / mostMs), bar(tone(result), p50Ms / mostMs)];
    return [label(result), gauge(bars, `${figure(p50Ms)} / ${figure(p99Ms)}`)];
  });
  const gauges = results.map((result) => [
    label(result),
    shares.map(({ key, limit }) => {
      const share = result.utilization[key];
      return gauge([bar(limit === result.bottleneck.limit ? 'limit' : '', share)], percent(share));
    }),
  ]);

  return page(
    'Conch tuning report',
    style,
    html`<h1>${headline}</h1>
    ${reasons.map((reason) => html`<p>${reason}</p>`)}
    <div class="columns">
      <section><h2>Answers a second <span class="faint">median, and range</span></h2>
        <div class="chart">${rates}</div></section>
      <section><h2>Latency <span class="faint">p50 / p99, in ms</span></h2>
        <div class="chart">${latencies}</div></section>
    </div>
    <section><h2>Where the limit is <span class="faint">in orange</span></h2>
      <div class="scroll"><div class="chart shares">
        <span></span>${shares.map(({ title }) => html`<span class="faint">${title}</span>`)}${gauges}
      </div></div></section>
    <section><h2>All figures</h2>
      ${htmlTable(heading, results.map(cellsOf), choice && results.indexOf(choice.chosen))}</section>
    <section><h2>Method</h2>${method.map((line) => html`<p class="faint">${line}</p>`)}</section>`,
  );
}

function label(result: Result): Markup {
  return html`<span>${describeSize(result)}</span>`;
}

function gauge(bars: Markup[], reading: string): Markup {
  return html`<div class="track">${bars}</div><span>${reading}</span>`;
}

/** `to` and `from` are shares of the track. */
function bar(kind: string, to: number, from = 0): Markup {
  return html`<i class="${kind}" style="left: ${from * 100}%; width: ${(to - from) * 100}%"></i>`;
}
