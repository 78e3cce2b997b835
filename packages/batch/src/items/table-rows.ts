import { quote } from '@conch/core';
import { normalizeName } from './columns.ts';
import { type Entry, itemError } from './item.ts';

/** Turns the cells of the row with this number into an item. */
export type RowReader = (cells: string[], row: number) => Entry;

export function isBlank(cells: string[]): boolean {
  return cells.every((cell) => cell.trim() === '' || cell === '\x1a');
}

/** The rules that a CSV and a sheet share. `extraCellAdvice` ends the error for a row that is too wide. */
export function rowReader(
  header: string[],
  textColumn: number,
  extraCellAdvice: { message: string; param?: string },
): RowReader {
  const names = distinct(header.map((name) => name.trim()));
  const idColumn = header.findIndex((name) => normalizeName(name) === 'id');
  // Spreadsheets save empty columns beside a table. One with no name but with data is pandas' index.
  const width = header.findLastIndex((name) => name.trim() !== '') + 1;

  return (raw, row) => {
    const cells = raw.map((cell) => cell.replace(/\r\n?/g, '\n').trim());
    const id = cells[idColumn] || null;
    const columns = names
      .slice(0, width)
      .map((name, at): [string, string] => [name, cells[at] ?? ''])
      .filter((_, at) => at !== idColumn);
    const extra = cells.slice(width).find((cell) => cell !== '');
    const text = cells[textColumn];
    if (extra) {
      const message = `Row ${row} has more cells than the header's ${width}, such as ${quote(extra)}. ${extraCellAdvice.message}`;
      return { id, columns, content: itemError(message, extraCellAdvice.param) };
    }
    if (text) return { id, columns, content: { text } };
    const message = `Row ${row} has nothing under ${quote(names[textColumn])}.`;
    return { id, columns, content: itemError(message, 'column') };
  };
}

function distinct(names: string[]): string[] {
  const seen = new Set<string>();
  return names.map((name, at) => {
    const own = name === '' || seen.has(name) ? `${name || 'column'}_${at + 1}` : name;
    seen.add(own);
    return own;
  });
}
