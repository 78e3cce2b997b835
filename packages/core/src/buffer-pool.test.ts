import { expect, test } from 'vitest';
import { BufferPool, sizeClass } from './buffer-pool.ts';

test.each([
  [0, 65_536],
  [65_537, 81_920],
  [2 ** 20, 2 ** 20],
  [4_915_200, 5 * 2 ** 20],
])('%i bytes fall in the class %i', (size, expected) => {
  expect(sizeClass(size)).toBe(expected);
});

test('reuses a buffer for a similar size, and never lends it twice', () => {
  const pool = new BufferPool(2 ** 20);
  const first = pool.take(200_000);
  pool.give(first);
  expect(pool.take(210_000) === first).toBe(true);
  expect(pool.take(210_000) === first).toBe(false);
});

test('drops old sizes to make room for new ones', () => {
  const pool = new BufferPool(300_000);
  const [old, recent] = [pool.take(200_000), pool.take(250_000)];
  pool.give(old);
  pool.give(recent);
  expect(pool.take(200_000) === recent).toBe(true);
  expect(pool.take(200_000) === old).toBe(false);
});
