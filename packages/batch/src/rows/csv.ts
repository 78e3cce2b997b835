import { ConchError, quote } from '@conch/core';
import { type Result, resultJson } from '@conch/tasks';
import { type Contract, contractOf, type TableRequest } from '@conch/tasks/contracts';
import type { Row } from './row.ts';

type Cell = string | number | null | undefined;

function linesOf(result: Result, csv: Contract['csv'], names: string[]): Cell[][] {
  if (!csv) return [[resultJson(result)]];
  const value = typeof result === 'string' ? JSON.parse(result) : result;
  return (csv.rows?.(value as never) ?? [value]).map((found) =>
    names.map((name) => (found[name] instanceof Object ? resultJson(found[name]) : found[name])),
  );
}

/** Writes each row as one line or more, and the header before the first. */
export function csvWriter(task: string, request: TableRequest): (row: Row) => string {
  const csv = contractOf(task)?.csv;
  const names = csv ? [...csv.columns, ...(csv.extraColumns?.(request) ?? [])] : ['result'];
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
    const found = linesOf(row.result, csv, names);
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
