import { ConchError } from '@conch/core';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LatencyEstimator } from './latency-estimator.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Offers a call every `gapMs` for five simulated minutes, and counts how those of the last three end. */
async function offer(gapMs, model) {
  const latency = new LatencyEstimator();
  const ends = { answered: 0, late: 0, refused: 0 };
  let inFlight = 0;
  for (let now = 0; now < 300_000; now += gapMs) {
    const deadline = Date.now() + 30_000;
    if (inFlight < 512) {
      inFlight++;
      void latency
        .within(deadline, () => model(deadline))
        .then(
          () => 'answered',
          (error) => (error.code === 'overloaded' ? 'refused' : 'late'),
        )
        .then((end) => {
          inFlight--;
          if (now >= 120_000) ends[end]++;
        });
    }
    await vi.advanceTimersByTimeAsync(gapMs);
  }
  await vi.runAllTimersAsync();
  return ends;
}

test('a model with more queued than fits the time limit keeps answering at its full rate', async () => {
  let freeAt = 0;
  // One call at a time. As in Triton, a call that expires in the queue is skipped.
  const ends = await offer(50, async (deadline) => {
    if (freeAt < deadline) freeAt = Math.max(freeAt, Date.now()) + 200;
    const inTime = freeAt < deadline;
    await sleep(Math.min(freeAt, deadline) - Date.now());
    if (!inTime) throw new ConchError('timeout', 'Late.');
  });
  expect(ends.answered).toBeGreaterThan((0.9 * 180_000) / 200);
});

test('a slow model that takes any number at once is refused nothing', async () => {
  expect(await offer(100, () => sleep(20_000))).toEqual({ answered: 1800, late: 0, refused: 0 });
});

test('a burst is not refused for being larger than any before it', async () => {
  const latency = new LatencyEstimator();
  const call = () => latency.within(Date.now() + 30_000, () => sleep(1000).then(() => 'answered'));
  await Promise.all([call(), vi.runAllTimersAsync()]);
  const [burst] = await Promise.all([
    Promise.all(Array.from({ length: 500 }, call)),
    vi.runAllTimersAsync(),
  ]);
  expect(burst).toEqual(Array(500).fill('answered'));
});

test('a call with less time left than the model needs is not made, until that latency is old', async () => {
  const latency = new LatencyEstimator();
  await Promise.all([latency.within(Date.now() + 900, () => sleep(500)), vi.runAllTimersAsync()]);
  const call = vi.fn(async () => {});
  await expect(latency.within(Date.now() + 400, call)).rejects.toThrow(
    'only 400 ms of its time was left, and the model needs 500 ms',
  );
  expect(call).not.toHaveBeenCalled();

  await vi.advanceTimersByTimeAsync(60_000);
  await latency.within(Date.now() + 400, call);
  expect(call).toHaveBeenCalledOnce();
});
