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

async function* inJson(lines: AsyncIterable<Uint8Array>): AsyncGenerator<Outcome> {
  const decoder = new TextDecoder();
  for await (const bytes of lines) {
    const line = decoder.decode(bytes);
    if (!line.startsWith('{"index"')) continue;
    const { index, id, error }: Row = JSON.parse(line.replace(/,\n$/, ''));
    yield { label: String(id ?? `item ${index}`), error: error?.message };
  }
}
