import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';

/** Text that is already HTML. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Content = Markup | string | number | Content[];

/** Escapes every value that is not itself markup. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(String.raw({ raw: parts }, ...values.map(render)));
}

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(render).join('');
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function htmlTable(heading: string[], rows: string[][], marked?: number): Markup {
  const body = rows.map(
    (cells, index) =>
      html`<tr class="${index === marked ? 'marked' : ''}">${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`,
  );
  return html`<div class="scroll"><table>
    <thead><tr>${heading.map((cell) => html`<th>${cell}</th>`)}</tr></thead>
    <tbody>${body}</tbody>
  </table></div>`;
}

const commonStyle = `
:root {
  color-scheme: light dark;
  --page: light-dark(#faf8f5, #14171a); --card: light-dark(#fff, #1d2125);
  --ink: light-dark(#1f2428, #e8eaec); --faint: light-dark(#5f6870, #9aa4ad);
  --line: light-dark(#e6e1da, #30363c); --plain: light-dark(#9fb0bb, #5d6f7c);
  --accent: light-dark(#0b7a75, #3fc1b9); --hot: light-dark(#c8501e, #f08a5d);
}
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 78rem; padding: 2rem 1.25rem; background: var(--page);
  color: var(--ink); font: 15px/1.5 system-ui, sans-serif; font-variant-numeric: tabular-nums; }
h1 { margin: 0 0 .5rem; font-size: 1.9rem; line-height: 1.2; }
h2 { margin: 0 0 .75rem; font-size: 1rem; }
p { margin: .4rem 0; max-width: 56rem; overflow-wrap: anywhere; }
.faint { color: var(--faint); font-size: .875rem; }
section { margin-top: 1rem; padding: 1rem 1.25rem; min-width: 0; background: var(--card);
  border: 1px solid var(--line); border-radius: 10px; }
.columns { display: grid; gap: 0 1rem; grid-template-columns: repeat(auto-fit, minmax(min(30rem, 100%), 1fr)); }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: .875rem; }
th, td { padding: .35rem .5rem; text-align: right; border-bottom: 1px solid var(--line); }
th { color: var(--faint); font-weight: 500; vertical-align: bottom; }
td { white-space: nowrap; }
th:first-child, td:first-child { text-align: left; }
tr.marked { color: var(--accent); font-weight: 600; }
`;

/** A page that needs no other file, and may fetch nothing. */
export function page(title: string, style: string, body: Markup): string {
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Markup(commonStyle + style)}</style>
<body><p class="faint">${title}</p>${body}</body>
</html>
`.text;
}

export async function save(path: string, text: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, text);
}
