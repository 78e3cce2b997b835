import { ConchError } from '@conch/core';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Scope } from '../scope.ts';
import { Scheduler } from './scheduler.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Works through its calls in order on some instances, even those whose callers have left. */
function server(costMs, instances = 1) {
  const freeAt = Array(instances).fill(0);
  return () => {
    const next = freeAt.indexOf(Math.min(...freeAt));
    freeAt[next] = Math.max(freeAt[next], Date.now()) + costMs();
    return sleep(freeAt[next] - Date.now());
  };
}

/** Each source sends `burst` calls every `gapMs`. Gives each call's end, by source. */
async function simulate(model, seconds, sources, limits = {}) {
  const scheduler = new Scheduler({ timeout: 30_000, ...limits });
  const began = Date.now();
  const send = async ({ key = 'one', leavesAfterMs }, ends) => {
    const scope = Object.assign(new Scope(30_000), { key });
    const sent = Date.now();
    if (leavesAfterMs)
      setTimeout(() => scope.abort(new ConchError('caller_left', '')), leavesAfterMs);
    const aborted = new Promise((_, reject) => {
      scope.signal.addEventListener('abort', () => reject(scope.signal.reason));
    });
    aborted.catch(() => {});
    const code = await scheduler
      .run(scope, scope, () => Promise.race([model(), aborted]))
      .then(
        () => 'answered',
        (error) => error.code,
      );
    scope.end();
    ends.push({ code, ms: Date.now() - sent, at: Date.now() - began });
  };
  const all = sources.map((source) => {
    const ends = [];
    for (let at = source.fromMs ?? 0; at < seconds * 1000; at += source.gapMs)
      for (let n = 0; n < (source.burst ?? 1); n++) setTimeout(() => send(source, ends), at);
    return ends;
  });
  await vi.runAllTimersAsync();
  return all;
}

const only = (code, ends) => ends.filter((end) => end.code === code);
const longest = (ends) => Math.max(...ends.map(({ ms }) => ms));

test('callers who give up at 5 s get most of the capacity in every 5 s, and the rest early refusals', async () => {
  const [ends] = await simulate(
    server(() => 100),
    150,
    [{ gapMs: 50, leavesAfterMs: 5000 }],
  );
  for (let from = 0; from < 150_000; from += 5000) {
    const answers = only('answered', ends).filter(({ at }) => at > from && at <= from + 5000);
    expect(answers.length, `from ${from} ms`).toBeGreaterThanOrEqual(40);
  }
  expect(only('overloaded', ends).length).toBeGreaterThan(3 * only('caller_left', ends).length);
  expect(longest(only('overloaded', ends))).toBe(0);
});

test.each(['other', 'one'])(
  "an impatient caller costs patient ones of key '%s' no answer",
  async (key) => {
    const [, patient] = await simulate(
      server(() => 100),
      20,
      [
        { gapMs: 100, leavesAfterMs: 1000 },
        { gapMs: 12_000, burst: 60, key },
      ],
    );
    expect(only('answered', patient)).toHaveLength(120);
  },
);

test('callers who wait for the time limit get the whole capacity too', async () => {
  const [ends] = await simulate(
    server(() => 200),
    150,
    [{ gapMs: 100 }],
  );
  expect(only('answered', ends).filter(({ at }) => at <= 150_000).length).toBeGreaterThan(
    0.95 * 750,
  );
  expect(only('overloaded', ends).length).toBeGreaterThan(only('timeout', ends).length);
});

test('a quiet key waits for a few calls of a flood, which has the rest of the model', async () => {
  const [flood, quiet] = await simulate(
    server(() => 50),
    20,
    [
      { gapMs: 60_000, burst: 500, key: 'flood' },
      { gapMs: 1000, fromMs: 1000, key: 'quiet' },
    ],
  );
  expect(only('answered', quiet)).toHaveLength(19);
  expect(longest(quiet)).toBeLessThanOrEqual(600);
  expect(longest(quiet.slice(3))).toBeLessThanOrEqual(250);
  expect(longest(only('answered', flood))).toBe(50 * 519);
});

test('two floods share a model evenly', async () => {
  const [, small] = await simulate(
    server(() => 50),
    1,
    [
      { gapMs: 1000, burst: 400, key: 'large' },
      { gapMs: 1000, burst: 100, key: 'small' },
    ],
  );
  expect(longest(small)).toBeLessThan(50 * 215);
});

test.each([20, 800, 20_000])(
  'a model that takes any number at once in %i ms is refused nothing',
  async (ms) => {
    const [ends] = await simulate(() => sleep(ms), 100, [{ gapMs: 40_000, burst: 500 }]);
    expect(only('answered', ends)).toHaveLength(1500);
    expect(longest(ends.slice(500))).toBe(ms);
  },
);

test('inputs of very different cost leave no instance idle', async () => {
  let count = 0;
  const model = server(() => (++count > 10 && count % 4 === 0 ? 785 : 5), 8);
  const sources = ['a', 'b'].map((key) => ({ key, gapMs: 60_000, burst: 400 }));
  const ends = (await simulate(model, 1, sources)).flat();
  expect(only('answered', ends)).toHaveLength(800);
  expect(longest(ends)).toBeLessThan((1.2 * 800 * 200) / 8);
});

test('limits.queue_time bounds the wait', async () => {
  const [ends] = await simulate(
    server(() => 100),
    20,
    [{ gapMs: 50 }],
    { queue_time: 1000 },
  );
  expect(only('answered', ends).length).toBeGreaterThanOrEqual(200);
  expect(longest(ends.slice(40))).toBeLessThanOrEqual(1000 + 400);
});
