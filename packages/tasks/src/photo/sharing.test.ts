import { expect, test } from 'vitest';
import { CallSharing } from './sharing.ts';

const megabyte = 1024 * 1024;

function groupFor(side, maxBatchSize = 8) {
  const size = { width: side, height: side };
  const image = { size, step: size, batched: true, maxByteLength: 12 * side * side };
  return new CallSharing({ maxBatchSize }, image);
}

test.each([
  [32, 8, 512, 4],
  [32, 2, 512, 2],
  [640, 8, 512, 2],
  [640, 8, 38, 2],
  [640, 8, 37, 1],
  [640, 8, 1, 1],
])('a side of %i, batches of %i and %i MB give groups of %i', (side, most, memory, size) => {
  expect(groupFor(side, most).sizeWithin(memory * megabyte)).toBe(size);
});
