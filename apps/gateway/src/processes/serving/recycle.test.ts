import Fastify from 'fastify';
import { expect, onTestFinished, test, vi } from 'vitest';
import { watchRecycleLimits } from './recycle.ts';

async function watch(recycle, rss = { bytes: 0 }) {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const reading = vi.spyOn(process.memoryUsage, 'rss').mockImplementation(() => rss.bytes);
  onTestFinished(() => {
    reading.mockRestore();
    vi.useRealTimers();
  });
  const [app, onLimit, warn] = [Fastify(), vi.fn(), vi.fn()];
  watchRecycleLimits(app, recycle, { onLimit, log: { warn } });
  app.get('/work', () => '').get('/probe', { config: { quiet: true } }, () => '');
  await app.ready();
  return { app, onLimit, warn };
}

test('counts requests, and not probes', async () => {
  const { app, onLimit } = await watch({ requests: 2 });
  for (const path of ['/work', '/probe', '/probe']) await app.inject(path);
  expect(onLimit).not.toHaveBeenCalled();
  for (const path of ['/work', '/work']) await app.inject(path);
  expect(onLimit.mock.calls).toEqual([['it has taken 2 requests']]);
});

test('asks once for a replacement when memory passes its limit', async () => {
  const rss = { bytes: 1024 };
  const { onLimit } = await watch({ memory: 2048 }, rss);
  vi.advanceTimersByTime(5000);
  rss.bytes = 3072;
  vi.advanceTimersByTime(5000);
  expect(onLimit.mock.calls).toEqual([[expect.stringMatching(/holds 3 ?KB.* is 2 ?KB/)]]);
});

test('a limit that no process could meet gets a warning, not endless recycling', async () => {
  const { onLimit, warn } = await watch({ memory: 2048 }, { bytes: 3072 });
  vi.advanceTimersByTime(5000);
  expect([onLimit.mock.calls.length, warn.mock.calls.length]).toEqual([0, 1]);
});
