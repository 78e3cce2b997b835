import { isUtf8 } from 'node:buffer';
import type { ReadOptions } from '@conch/core/api';
import { parse } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import { type Chunks, peek } from './chunks.ts';
import type { ReadContext } from './context.ts';
import { dialect, noDelimiter, recordsOf } from './csv-records.ts';
import { type Entry, oversized } from './item.ts';
import { findHeader, type Header, rowsSearched } from './table-header.ts';
import { isBlank, type RowReader, rowReader } from './table-rows.ts';
import { openText } from './text.ts';

/** How far past the limit of an item a row is still followed to its end. */
const graceBytes = 16 * 1024 * 1024;
const usualDelimiters = [',', ';', '\t', '|'];
const extraCellAdvice = {
  message: 'A text that holds the delimiter needs quotes.',
  param: 'delimiter',
};

export async function* readCsv(body: Chunks, context: ReadContext): AsyncGenerator<Entry> {
  const { settings, options } = context;
  const limit = settings.limits.body;
  const { chunks: text, decode } = await openText(body, context);
  const [header, chunks] = await peek(text, (start, more) => headerOf(start, more, options));
  const delimiter = header.delimiter ?? options.delimiter ?? noDelimiter;

  let row = 0;
  let entryOf: RowReader | undefined;
  for await (const record of recordsOf(chunks, delimiter, limit + graceBytes)) {
    if (row++ < header.row) continue;
    const size = record.reduce((sum, cell) => sum + cell.length, 0);
    const decoded = size > limit ? oversized(size, limit) : decode(record);
    if (!entryOf) {
      const names = 'error' in decoded ? record.map(String) : decoded;
      entryOf = rowReader(names, header.column, extraCellAdvice);
    } else if ('error' in decoded) {
      const starts = record.map((cell) => cell.toString('utf8', 0, 1024));
      yield { ...entryOf(starts, row), content: decoded };
    } else if (!isBlank(decoded)) yield entryOf(decoded, row);
  }
}

function headerOf(start: Buffer, more: boolean, options: ReadOptions): Header | undefined {
  const wholeLines = more
    ? start.subarray(0, Math.max(start.lastIndexOf(10), start.lastIndexOf(13)) + 1)
    : start;
  const tables = (options.delimiter ? [options.delimiter] : usualDelimiters).map((delimiter) => ({
    delimiter,
    rows: firstRows(wholeLines, delimiter),
  }));
  return findHeader(tables, { name: 'CSV', column: options.column, more });
}

function firstRows(bytes: Buffer, delimiter: string): string[][] {
  const options = { ...dialect(delimiter), to: rowsSearched, skip_records_with_error: true };
  return (parse(bytes, options) as unknown as Buffer[][]).map((cells) =>
    cells.map((cell) =>
      (isUtf8(cell) ? cell.toString() : iconv.decode(cell, 'windows-1252')).trim(),
    ),
  );
}
