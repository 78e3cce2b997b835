import { packNumbers } from '@conch/tensor';
import { expect, test } from 'vitest';
import { poolVectors } from './pooling.ts';

function pool(values, shape = [1, 2, 2]) {
  const output = { name: 'out', datatype: 'FP32', shape, data: packNumbers('FP32', values) };
  const job = { pooling: 'mean', normalize: true, rows: 1, length: 2, tokenCounts: [1] };
  return [...poolVectors(output, job)[0]];
}

test('NaN in the padding is harmless, and anywhere else is an error', () => {
  expect(pool([0, 3, Number.NaN, Number.NaN])).toEqual([0, 1]);
  expect(() => pool([Number.NaN, 3, 0, 0])).toThrow(/NaN/);
});

test('a zero vector stays zero', () => {
  expect(pool([0, 0, 1, 1])).toEqual([0, 0]);
});

test('an output of the wrong size is refused', () => {
  expect(() => pool([1, 2], [1, 1, 2])).toThrow(/2 tokens.*out FP32 \[1,1,2\]/);
});
