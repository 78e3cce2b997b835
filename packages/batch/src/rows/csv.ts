import { ConchError, quote } from '@conch/core';
import type { TaskName } from '@conch/core/settings';
import type { Row } from './row.ts';

type Cell = string | number | null | undefined;

/** How a task's result spreads over columns and lines. */
interface Layout {
  names: string[];
  lines(result: string): Cell[][];
}

function listed(key: string, names: string[]): Layout {
  return {
    names,
    lines: (result) =>
      (JSON.parse(result)[key] as Record<string, Cell>[]).map((found) =>
        names.map((name) => found[name]),
      ),
  };
}

const embedding: Layout = {
  names: ['embedding'],
  lines: (result) => [[/"embedding":"?(\[[^\]]*\]|[^"]*)/.exec(result)?.[1]]],
};

const layouts: Record<TaskName, Layout> = {
  detect: listed('detections', ['class', 'class_name', 'confidence', 'x1', 'y1', 'x2', 'y2']),
  classify: listed('predictions', ['class', 'class_name', 'confidence']),
  embed: embedding,
  embed_image: embedding,
  generate: {
    names: ['output', 'finish_reason'],
    lines(result) {
      const [{ text, message, finish_reason }] = JSON.parse(result).choices;
      return [[text ?? message.content, finish_reason]];
    },
  },
  raw: { names: ['result'], lines: (result) => [[result]] },
};

/** Writes each row as one line or more, and the header before the first. */
export function csvWriter(task: TaskName): (row: Row) => string {
  const { names, lines } = layouts[task];
  const ours = [...names, 'error_code', 'error'];
  const blank = names.map(() => undefined);
  let carried: string[] | undefined;

  return (row) => {
    let text = '';
    if (!carried) {
      carried = row.columns?.map(([name]) => name) ?? [];
      const taken = new Set(['index', 'id', ...ours]);
      const theirs = carried.map((name) =>
        taken.has(name.toLowerCase()) ? `input_${name}` : name,
      );
      text = line(['index', 'id', ...theirs, ...ours]);
    }
    const start = [row.index, row.id, ...cellsUnder(carried, row)];
    if ('error' in row) return text + line([...start, ...blank, row.error.code, row.error.message]);
    // A photo in which nothing was found still gets its line.
    const found = lines(row.result);
    for (const cells of found.length > 0 ? found : [blank])
      text += line([...start, ...cells, '', '']);
    return text;
  };
}

function cellsUnder(names: string[], { columns = [] }: Row): Cell[] {
  const cells = new Map(columns);
  const known = names.filter((name) => cells.has(name));
  if (known.length === cells.size) return names.map((name) => cells.get(name));
  throw new ConchError(
    'invalid_request',
    `Tables with the columns ${quote(names)} and ${quote([...cells.keys()])} do not fit in one CSV.`,
  );
}

function line(cells: Cell[]): string {
  return `${cells.map(write).join(',')}\r\n`;
}

function write(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const formula =
    /^(?:\s*[=+\-@＝＋－＠]|[\t\r])/.test(cell) && !/^[+-]\d+(?:[.,]\d+)?$/.test(cell);
  const text = formula ? `'${cell}` : cell;
  // Semicolons and tabs too: where Excel splits at those, a formula could follow one.
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
