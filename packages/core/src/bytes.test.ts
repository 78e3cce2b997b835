import { expect, test } from 'vitest';
import { copyBytes, freeBytes } from './bytes.ts';

test('copies once, to its place in a view of shared memory, and nothing for an empty source', () => {
  const memory = new Uint8Array(new SharedArrayBuffer(8)).fill(9);
  copyBytes(Uint8Array.of(0, 1, 2).subarray(1), memory.subarray(2), 1);
  copyBytes(new Uint8Array(0), memory, 0);
  expect([...memory]).toEqual([9, 9, 9, 1, 2, 9, 9, 9]);
});

test.each([3, -1, Number.NaN])('writes nothing outside its target, at %d', (position) => {
  const memory = new Uint8Array(8);
  const copy = () => copyBytes(Uint8Array.of(1, 2), memory.subarray(2, 6), position);
  expect(copy).toThrow(RangeError);
  expect(memory).toEqual(new Uint8Array(8));
});

test('frees a buffer only if no other can be using its memory', () => {
  const [alone, whole] = [new Uint8Array(8), new Uint8Array(8)];
  const shared = new Uint8Array(new SharedArrayBuffer(8));
  for (const bytes of [alone, alone, whole.subarray(1), shared]) freeBytes(bytes);
  expect([alone.length, whole.length, shared.length]).toEqual([0, 8, 8]);
});
