import { expect, test } from 'vitest';
import { ConcurrencyLimit } from './concurrency-limit.ts';

/** The calls in flight once `waits`, which gives the time in each queue for a count, has had its say. */
function settle(waits) {
  const limit = new ConcurrencyLimit(64, 30_000);
  for (let answer = 0; answer < 1000; answer++) limit.noteAnswer(...waits(limit.calls));
  return limit.calls;
}

test('a server that answers any number of calls in the same time gets them all', () => {
  expect(settle(() => [0, 100])).toBe(64);
});

test('calls that only queue at the server stop at three times the best wait', () => {
  expect(settle((calls) => [0, 10 * calls])).toBeLessThanOrEqual(13);
});

test('when the workers are the limit, only a few calls wait for them', () => {
  const calls = settle((calls) => [Math.max(2 * (calls - 4), 0), 3]);
  expect(calls).toBeGreaterThan(4);
  expect(calls).toBeLessThanOrEqual(9);
});
