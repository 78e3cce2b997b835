import { ConchError, formatBytes } from '@conch/core';
import { CsvError, type Options, parse } from 'csv-parse';
import type { Chunks } from './chunks.ts';

/** For a table of one column, whose commas and semicolons are text. */
export const noDelimiter = '\x1f';

/** Parsed this much at a time, since the parser holds the event loop while it works. */
const sliceBytes = 16 * 1024;

/** Cells stay bytes: their encoding is detected afterwards. */
export function dialect(delimiter: string): Options {
  return {
    delimiter,
    encoding: null,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    // So that a quote after ", " still opens a quoted cell.
    ltrim: delimiter.trim() !== '' && delimiter !== noDelimiter,
  };
}

/** A record beyond `maxBytes` ends the read: it is most likely a quote that swallows the rest. */
export async function* recordsOf(
  chunks: Chunks,
  delimiter: string,
  maxBytes: number,
): AsyncGenerator<Buffer[]> {
  const records: Buffer[][] = [];
  let count = 0;
  const parser = parse({
    ...dialect(delimiter),
    // Collected here, because a stream that fails drops the records that it still holds.
    on_record(record) {
      records.push(record as unknown as Buffer[]);
      count++;
      return null;
    },
  });
  // Each write's callback gets the error too.
  parser.on('error', () => {}).resume();

  let unfinishedBytes = 0;
  async function* feed(slice: Buffer | undefined): AsyncGenerator<Buffer[]> {
    const error = await new Promise((resolve) =>
      slice ? parser.write(slice, resolve) : parser.end(resolve),
    );
    unfinishedBytes = records.length > 0 ? 0 : unfinishedBytes + (slice?.length ?? 0);
    yield* records.splice(0);
    if (error instanceof CsvError && error.code === 'CSV_QUOTE_NOT_CLOSED')
      throw unreadable(`row ${count + 1} opens a quote that is never closed`);
    if (error) throw unreadable(`row ${count + 1} is malformed`);
    if (unfinishedBytes > maxBytes)
      throw unreadable(
        `row ${count + 1} runs past ${formatBytes(maxBytes)}. A closing quote may be missing`,
      );
  }
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += sliceBytes)
      yield* feed(chunk.subarray(start, start + sliceBytes));
  }
  yield* feed(undefined);
}

function unreadable(cause: string): ConchError {
  return new ConchError('invalid_request', `The CSV cannot be read: ${cause}.`);
}
