import { isUtf8 } from 'node:buffer';
import { ConchError, quote } from '@conch/core';
import type { ReadOptions } from '@conch/core/api';
import { parse } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import { dialect, noDelimiter } from './csv-records.ts';

export interface Header {
  delimiter: string;
  /** How many records stand above it, blank ones included. */
  row: number;
  /** The place of the text column. */
  column: number;
}

interface Candidate extends Header {
  names: string[];
}

const usualDelimiters = [',', ';', '\t', '|'];
const usualColumns = ['input', 'text', 'prompt'];
const rowsSearched = 30;

/** Names are equal if they differ only in case, spaces, dashes and underscores. */
export function normalizeName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]+/g, '');
}

/**
 * The header is the first row that has the text column's name, and the delimiter is the one that
 * sets that name apart. Undefined asks for more of the file's start.
 */
export function findHeader(start: Buffer, more: boolean, options: ReadOptions): Header | undefined {
  const wholeLines = more
    ? start.subarray(0, Math.max(start.lastIndexOf(10), start.lastIndexOf(13)) + 1)
    : start;
  const tables = (options.delimiter ? [options.delimiter] : usualDelimiters).map((delimiter) => ({
    delimiter,
    rows: firstRows(wholeLines, delimiter),
  }));
  const candidates = tables.flatMap(({ delimiter, rows }) =>
    candidatesIn(rows, delimiter, options),
  );
  const firstRow = Math.min(...candidates.map(({ row }) => row));
  const wide = candidates.filter(({ names }) => names.length > 1).sort((a, b) => a.row - b.row);
  const filledRows = tables[0]?.rows.slice(firstRow).filter(filled).length ?? 0;

  // The name alone on a line may be the title of a table whose header comes next.
  const [best, rival] = wide.filter(({ delimiter, row }) => {
    const above = tables.find((table) => table.delimiter === delimiter)?.rows.slice(firstRow, row);
    return (above?.filter(filled).length ?? 0) <= 1;
  });
  if (best && rival?.row === best.row) {
    const message = `The CSV's header can be split at ${quote(best.delimiter)} or at ${quote(rival.delimiter)}. Choose with ?delimiter=.`;
    throw new ConchError('invalid_request', message, { param: 'delimiter' });
  }
  if (more && filledRows === 1 && filled(best?.names ?? []) <= 1) return undefined;
  if (best) return checked(best, options);
  const lone = candidates.find(({ row }) => row === firstRow);
  if (lone && (!more || filledRows > 1))
    return { ...lone, delimiter: options.delimiter ?? noDelimiter };
  if (more && tables.some(({ rows }) => rows.length < rowsSearched)) return undefined;
  throw missingColumn(
    tables.flatMap(({ rows }) => rows.slice(0, 5)),
    options,
  );
}

function filled(cells: string[]): number {
  return cells.filter((cell) => cell !== '').length;
}

function firstRows(bytes: Buffer, delimiter: string): string[][] {
  const options = { ...dialect(delimiter), to: rowsSearched, skip_records_with_error: true };
  return (parse(bytes, options) as unknown as Buffer[][]).map((cells) =>
    cells.map((cell) =>
      (isUtf8(cell) ? cell.toString() : iconv.decode(cell, 'windows-1252')).trim(),
    ),
  );
}

function candidatesIn(
  rows: string[][],
  delimiter: string,
  { column: given }: ReadOptions,
): Candidate[] {
  const wanted = given === undefined ? usualColumns : [normalizeName(given)];
  const found = rows.flatMap((names, row) => {
    const exact = given === undefined ? -1 : names.indexOf(given);
    const column =
      exact === -1 ? names.findIndex((name) => wanted.includes(normalizeName(name))) : exact;
    // Below a row as full as its own, a cell that says "text" is data.
    const isData =
      given === undefined &&
      rows.slice(0, row).some((above) => filled(above) >= Math.max(filled(names), 2));
    return column === -1 || isData ? [] : [{ delimiter, row, column, names }];
  });
  // A title is followed by empty cells when a spreadsheet saves it.
  const [first, second] = found;
  const isTitle =
    first &&
    second &&
    filled(first.names) === 1 &&
    filled(second.names) > 1 &&
    !rows.slice(first.row + 1, second.row).some(filled);
  return found.slice(0, isTitle ? 2 : 1).slice(-1);
}

function checked(header: Candidate, { column: given }: ReadOptions): Header {
  const { names } = header;
  const wanted = given === undefined ? usualColumns : [normalizeName(given)];
  const exact = names.filter((name) => name === given);
  const matches =
    exact.length > 0 ? exact : names.filter((name) => wanted.includes(normalizeName(name)));
  if (matches.length === 1) return header;
  const message = `The CSV has more than one column that could hold the text: ${quote(matches)}. Give ?column= a name that only one has.`;
  throw new ConchError('invalid_request', message, { param: 'column' });
}

function missingColumn(rows: string[][], { column }: ReadOptions): ConchError {
  const widest = rows.reduce((best, row) => (filled(row) > filled(best) ? row : best), []);
  const missing = column === undefined ? 'named input, text or prompt' : quote(column);
  return new ConchError(
    'invalid_request',
    `The CSV has no column ${missing}. Its header seems to be ${quote(widest)}. Name the text column with ?column=, and an unusual separator with ?delimiter=.`,
    { param: 'column' },
  );
}
