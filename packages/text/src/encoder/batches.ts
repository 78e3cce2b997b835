import type { Batching } from './plan.ts';

/** The texts of one call, and the size of its tensors. */
export interface Batch {
  /** Each text's place in the request. */
  indexes: number[];
  rows: number;
  length: number;
}

/** This much padding costs less than a second call would. */
const freePadding = 256;

/** Puts texts of like length together, longest first, so that little of a call is padding. */
export function groupByLength(lengths: readonly number[], batching: Batching): Batch[] {
  const texts = lengths
    .map((length, index) => ({ index, length: batching.fixedLength ?? length }))
    .sort((a, b) => b.length - a.length);

  const batches: Batch[] = [];
  let tokens = 0;
  for (const { index, length } of texts) {
    const open = batches.at(-1);
    if (open && hasRoom(open, length, tokens + length, batching)) {
      open.indexes.push(index);
      open.rows = batching.fixedRows ?? open.indexes.length;
      tokens += length;
    } else {
      batches.push({ indexes: [index], rows: batching.fixedRows ?? 1, length });
      tokens = length;
    }
  }
  return batches;
}

function hasRoom(batch: Batch, length: number, tokens: number, batching: Batching): boolean {
  const rows = batch.indexes.length + 1;
  if (rows > batching.maxRows) return false;
  if (length !== batch.length && !batching.mixesLengths) return false;
  if (batching.fixedRows) return true;
  const padded = rows * batch.length;
  return padded <= batching.maxTokens && padded - tokens <= Math.max(freePadding, tokens / 4);
}
