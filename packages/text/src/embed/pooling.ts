import { ConchError } from '@conch/core';
import {
  describeTensor,
  elementCount,
  elementWidth,
  readNumbers,
  readStorage,
  type Tensor,
} from '@conch/tensor';
import type { Pooling } from './plan.ts';
import { finishVector, type VectorOptions } from './vector.ts';

export interface PoolingJob extends VectorOptions {
  pooling: Pooling;
  /** The size of the call's inputs. */
  rows: number;
  length: number;
  /** Each text's own tokens. The rest of its row is padding. */
  tokenCounts: readonly number[];
}

/** Reused, because fresh pages cost more than the sums do. It grows to the longest text. */
let scratch = new Uint8Array(0);

/** One vector for each text. Of the output, only the tokens that count are read. */
export function poolVectors(output: Tensor, job: PoolingJob): Float32Array[] {
  const { pooling, rows, tokenCounts } = job;
  const width = output.shape.at(-1) ?? 0;
  const perRow = pooling === 'none' ? 1 : job.length;
  if (width === 0 || elementCount(output.shape) !== rows * perRow * width) {
    const each = pooling === 'none' ? '' : `${perRow} tokens in each of `;
    throw new ConchError(
      'model_mismatch',
      `Expected a vector for each of ${each}${rows} texts, but got ${describeTensor(output)}.`,
    );
  }
  return tokenCounts.map((tokens, row) => {
    const first = row * perRow + (pooling === 'last' ? tokens - 1 : 0);
    const values = readVectors(output, first, pooling === 'mean' ? tokens : 1, width);
    return finishVector(pooling === 'mean' ? meanOf(values, width) : values, job);
  });
}

function readVectors(
  { datatype, data }: Tensor,
  first: number,
  count: number,
  width: number,
): ArrayLike<number> {
  const vectorBytes = width * elementWidth[datatype];
  if (scratch.length < count * vectorBytes) scratch = new Uint8Array(count * vectorBytes);
  const bytes = scratch.subarray(0, count * vectorBytes);
  readStorage(data, bytes, first * vectorBytes);
  return readNumbers({ datatype, data: bytes });
}

function meanOf(values: ArrayLike<number>, width: number): Float64Array {
  const mean = new Float64Array(width);
  const at = (index: number): number => values[index] as number;
  let row = 0;
  // Four rows at a time, since updating a sum costs more than adding to it.
  for (; row + 4 * width <= values.length; row += 4 * width) {
    for (let i = 0, v = row; i < width; i++, v++)
      (mean[i] as number) += at(v) + at(v + width) + (at(v + 2 * width) + at(v + 3 * width));
  }
  for (; row < values.length; row += width)
    for (let i = 0; i < width; i++) (mean[i] as number) += at(row + i);
  const count = values.length / width;
  for (let i = 0; i < width; i++) (mean[i] as number) /= count;
  return mean;
}
