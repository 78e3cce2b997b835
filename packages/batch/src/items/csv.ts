import { quote } from '@conch/core';
import { type Chunks, peek } from './chunks.ts';
import type { ReadContext } from './context.ts';
import { findHeader, normalizeName } from './csv-header.ts';
import { recordsOf } from './csv-records.ts';
import { type Entry, itemError, oversized } from './item.ts';
import { openText } from './text.ts';

/** How far past the limit of an item a row is still followed to its end. */
const graceBytes = 16 * 1024 * 1024;

export async function* readCsv(body: Chunks, context: ReadContext): AsyncGenerator<Entry> {
  const limit = context.settings.limits.body;
  const { chunks: text, decode } = await openText(body, context);
  const [header, chunks] = await peek(text, (start, more) =>
    findHeader(start, more, context.options),
  );

  let row = 0;
  let entryOf: ((cells: string[], row: number) => Entry) | undefined;
  for await (const record of recordsOf(chunks, header.delimiter, limit + graceBytes)) {
    if (row++ < header.row) continue;
    const size = record.reduce((sum, cell) => sum + cell.length, 0);
    const decoded = size > limit ? oversized(size, limit) : decode(record);
    if (!entryOf) {
      entryOf = tableOf('error' in decoded ? record.map(String) : decoded, header.column);
    } else if ('error' in decoded) {
      yield {
        ...entryOf(
          record.map((cell) => cell.toString('utf8', 0, 1024)),
          row,
        ),
        content: decoded,
      };
    } else if (decoded.some((cell) => cell.trim() !== '' && cell !== '\x1a')) {
      yield entryOf(
        decoded.map((cell) => cell.replace(/\r\n?/g, '\n').trim()),
        row,
      );
    }
  }
}

function tableOf(header: string[], textColumn: number): (cells: string[], row: number) => Entry {
  const names = distinct(header.map((name) => name.trim()));
  const idColumn = header.findIndex((name) => normalizeName(name) === 'id');
  // Spreadsheets save empty columns beside a table. One with no name but with data is pandas' index.
  const width = header.findLastIndex((name) => name.trim() !== '') + 1;

  return (cells, row) => {
    const id = cells[idColumn] || null;
    const columns = names
      .slice(0, width)
      .map((name, at): [string, string] => [name, cells[at] ?? ''])
      .filter((_, at) => at !== idColumn);
    const beyond = cells.slice(width).filter((cell) => cell !== '');
    const text = cells[textColumn];
    if (beyond.length > 0) {
      const message = `Row ${row} has more cells than the header's ${width}, such as ${quote(beyond[0])}. A text that holds the delimiter needs quotes.`;
      return { id, columns, content: itemError(message, 'delimiter') };
    }
    if (!text)
      return {
        id,
        columns,
        content: itemError(`Row ${row} has nothing under ${quote(names[textColumn])}.`, 'column'),
      };
    return { id, columns, content: { text } };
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
