import { expect, test } from 'vitest';
import { parseSampling } from './sampling.ts';

test('neighbouring 64-bit seeds stay apart', () => {
  const seedOf = (seed) => parseSampling(`{"seed": ${seed}}`).seed;
  expect(seedOf(2n ** 62n + 1n) - seedOf(2n ** 62n)).toBe(1);
  expect(seedOf(7)).toBe(7);
});
