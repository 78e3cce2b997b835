import { ConchError, quote } from '@conch/core';
import { ambiguousColumn, matchingNames } from './columns.ts';

/** A table's first rows, with trimmed cells. A CSV has one for each delimiter that it might use. */
interface Table {
  delimiter?: string | undefined;
  rows: string[][];
}

interface Search {
  /** What errors call the table. */
  name: string;
  /** The text column, if the caller named it. */
  column: string | undefined;
  /** Whether more rows can be asked for. */
  more: boolean;
}

export interface Header {
  /** Undefined for a sheet, and for a CSV of one column. */
  delimiter: string | undefined;
  /** How many rows are above it, blank ones included. */
  row: number;
  /** The index of the text column. */
  column: number;
}

interface Candidate extends Header {
  names: string[];
}

export const rowsSearched = 30;

/**
 * The header is the first row that has the text column's name, and the delimiter is the one that
 * makes a cell of that name. Undefined asks for more rows.
 */
export function findHeader(tables: Table[], search: Search): Header | undefined {
  const { more } = search;
  const candidates = tables.flatMap((table) => candidatesIn(table, search.column));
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
  if (best) {
    const matches = matchingNames(best.names, search.column);
    if (matches.length > 1) throw ambiguousColumn(search.name, matches);
    return best;
  }
  const lone = candidates.find(({ row }) => row === firstRow);
  if (lone && (!more || filledRows > 1)) return { ...lone, delimiter: undefined };
  if (more && tables.some(({ rows }) => rows.length < rowsSearched)) return undefined;
  throw missingColumn(tables, search);
}

function filled(cells: string[]): number {
  return cells.filter((cell) => cell !== '').length;
}

function candidatesIn({ rows, delimiter }: Table, given: string | undefined): Candidate[] {
  const found = rows.flatMap((names, row) => {
    const [match] = matchingNames(names, given);
    // Below a row as full as its own, a cell that says "text" is data.
    const isData =
      given === undefined &&
      rows.slice(0, row).some((above) => filled(above) >= Math.max(filled(names), 2));
    if (match === undefined || isData) return [];
    return [{ delimiter, row, column: names.indexOf(match), names }];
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

function missingColumn(tables: Table[], { name, column }: Search): ConchError {
  const widest = tables
    .flatMap(({ rows }) => rows.slice(0, 5))
    .reduce((best, row) => (filled(row) > filled(best) ? row : best), []);
  const missing = column === undefined ? 'named input, text or prompt' : quote(column);
  const other = tables[0]?.delimiter
    ? 'an unusual separator with ?delimiter='
    : 'another sheet with ?sheet=';
  return new ConchError(
    'invalid_request',
    `The ${name} has no column ${missing}. Its header seems to be ${quote(widest)}. Name the text column with ?column=, and ${other}.`,
    { param: 'column' },
  );
}
