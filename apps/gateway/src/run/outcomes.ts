import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import type { FileFormat, Row } from '@conch/client';
import { parse } from 'csv-parse';

export interface Outcome {
  /** The item's id, or failing that its place. */
  label: string;
  error: string | undefined;
}

/** What became of each item, read from the results on their way to the file. */
export function outcomesIn(
  bytes: AsyncIterable<Uint8Array>,
  format: FileFormat,
): AsyncIterable<Outcome> {
  if (format === 'parquet') return inParquet(bytes);
  return format === 'csv' ? inCsv(bytes) : inJson(bytes);
}

async function* inCsv(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Outcome> {
  // A failure reaches the loop below, so the callback has nothing to do.
  const lines: AsyncIterable<string[]> = pipeline(bytes, parse({ bom: true, from: 2 }), () => {});
  let last: string | undefined;
  for await (const cells of lines) {
    const [index, id] = cells;
    // An item has a line for each thing found in it.
    if (index !== last) yield { label: id || `item ${index}`, error: cells.at(-1) || undefined };
    last = index;
  }
}

/** Parquet is read from its end, and the results may be going to a pipe, so this takes a copy. */
async function* inParquet(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Outcome> {
  const { asyncBufferFromFile, parquetScan } = await import('hyparquet');
  const folder = await mkdtemp(join(tmpdir(), 'conch-run-'));
  try {
    const path = join(folder, 'results.parquet');
    await writeFile(path, bytes);
    const { ranges, readColumn } = await parquetScan({ file: await asyncBufferFromFile(path) });
    for (const range of ranges) {
      const read = (column: string) => readColumn({ column, ...range });
      const [indexes, ids, errors] = await Promise.all([read('index'), read('id'), read('error')]);
      for (let at = 0; at < indexes.length; at++)
        yield { label: String(ids[at] ?? `item ${indexes[at]}`), error: errors[at] ?? undefined };
    }
  } finally {
    await rm(folder, { recursive: true });
  }
}

async function* inJson(lines: AsyncIterable<Uint8Array>): AsyncGenerator<Outcome> {
  const decoder = new TextDecoder();
  for await (const bytes of lines) {
    const line = decoder.decode(bytes);
    if (!line.startsWith('{"index"')) continue;
    const { index, id, error }: Row = JSON.parse(line.replace(/,\n$/, ''));
    yield { label: String(id ?? `item ${index}`), error: error?.message };
  }
}
