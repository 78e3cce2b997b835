import { ConchError } from '@conch/core';
import { stepsIn } from '@conch/pipeline/steps';
import { describeTensor, type Tensor, type TensorSpec } from '@conch/tensor';
import { poolVectors } from '@conch/text/embed';
import { checkRows } from '../photo/sharing.ts';

interface Reading {
  pooling: 'mean' | 'cls' | 'none';
  normalize: boolean;
  /** Whether the first dimension counts photos. */
  batched: boolean;
}

/** One photo's vector. Patches are pooled as a text's tokens are. */
function read(output: Tensor, reading: Reading): Float32Array {
  const [width = 1, patches = 1] = checkImageVectors(output, reading).reverse();
  if (reading.batched) checkRows([output], 1);
  const job = { ...reading, rows: 1, length: patches, tokenCounts: [patches] };
  return poolVectors({ ...output, shape: [1, patches, width] }, job)[0] as Float32Array;
}

/** Checks a declared shape or a real one, and gives one photo's dimensions, without those of 1. */
export function checkImageVectors(output: TensorSpec, { pooling, batched }: Reading): number[] {
  const lengths = output.shape.slice(batched ? 1 : 0).filter((length) => length !== 1);
  const [fewest, most] = [lengths.filter((length) => length !== -1).length, lengths.length];
  const wanted = pooling === 'none' ? 1 : 2;
  if (/^(FP|BF)/.test(output.datatype) && fewest <= wanted && wanted <= most) return lengths;
  const need =
    pooling === 'none'
      ? 'An image encoder gives floats shaped [N,D], or [N,patches,D] with "pooling" set'
      : `Pooling ${pooling} needs floats shaped [N,patches,D]`;
  throw new ConchError('model_mismatch', `${need}, but the model gives ${describeTensor(output)}.`);
}

export const readVector = stepsIn(import.meta.url)('decode', read);
