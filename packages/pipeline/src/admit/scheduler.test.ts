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

/** Runs whatever is waiting as one batch, as Triton's dynamic batcher does. */
function batcher(costMs, most) {
  const queue = [];
  let running = Promise.resolve();
  const runBatch = async () => {
    const batch = queue.splice(0, most);
    if (batch.length > 0) await sleep(costMs(batch.length));
    for (const answer of batch) answer();
  };
  const call = () =>
    new Promise((resolve) => {
      queue.push(resolve);
      running = running.then(runBatch);
    });
  return Object.assign(call, { batches: true });
}

/** Each source sends `burst` calls every `gapMs`. Gives each call's end, by source. */
async function simulate(model, seconds, sources, limits = {}) {
  const scheduler = new Scheduler({ timeout: 30_000, ...limits });
  scheduler.batches = model.batches === true;
  const began = Date.now();
  const send = async ({ key = 'one', leavesAfterMs, shared }, ends) => {
    const scope = Object.assign(new Scope(30_000), { key });
    const work = shared ? scope.under(new AbortController().signal) : scope;
    const sent = Date.now();
    if (leavesAfterMs)
      setTimeout(() => scope.abort(new ConchError('caller_left', '')), leavesAfterMs);
    const aborted = new Promise((_, reject) => {
      work.signal.addEventListener('abort', () => reject(work.signal.reason));
    });
    aborted.catch(() => {});
    const code = await scheduler
      .run(scope, work, () => Promise.race([model(), aborted]))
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

test.each([
  [300, 1500, 1],
  [700, 5000, 1],
  [1200, 5000, 1],
  [1200, 5000, 4],
])(
  'a model of %i ms recovers from a queue that outlasts callers of %i ms, on %i instances',
  async (ms, leavesAfterMs, instances) => {
    const [ends] = await simulate(
      server(() => ms, instances),
      120,
      [{ gapMs: ms / instances / 2, leavesAfterMs }],
    );
    const answers = only('answered', ends).filter(({ at }) => at > 40_000 && at <= 120_000);
    expect(answers.length).toBeGreaterThan((0.8 * 80_000 * instances) / ms);
  },
);

test('callers who leave do not keep a model down whose inputs have grown costly', async () => {
  const began = Date.now();
  const [patient] = await simulate(() => sleep(Date.now() - began < 5000 ? 20 : 900), 40, [
    { gapMs: 50 },
    { gapMs: 100, leavesAfterMs: 700 },
  ]);
  expect(only('answered', patient)).toHaveLength(800);
  expect(longest(patient.slice(-100))).toBe(900);
});

test('shared work that outlives its first caller is done, and is not taken for patience', async () => {
  const [ends, shared] = await simulate(
    server(() => 100),
    30,
    [
      { gapMs: 50, leavesAfterMs: 2000 },
      { gapMs: 60_000, fromMs: 3000, burst: 3, leavesAfterMs: 2000, shared: true },
    ],
  );
  expect(only('answered', shared)).toHaveLength(3);
  expect(longest(shared)).toBeLessThan(3000);
  expect(only('answered', ends).length).toBeGreaterThan(0.8 * 300);
});

test('callers who gave up in an earlier burst cost the next burst no answer', async () => {
  const [, patient] = await simulate(
    server(() => 100),
    20,
    [
      { gapMs: 60_000, burst: 20, leavesAfterMs: 700 },
      { gapMs: 60_000, burst: 60, fromMs: 10_000 },
    ],
  );
  expect(only('answered', patient)).toHaveLength(60);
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

test.each([
  ['a second key', { gapMs: 500 }],
  ['callers who give up', { gapMs: 60_000, burst: 100, leavesAfterMs: 1000, fromMs: 10 }],
])('a batcher near its capacity keeps up beside %s', async (_, other) => {
  const model = batcher((size) => 200 + 2 * size, 64);
  const [ends] = await simulate(model, 12, [
    { gapMs: 100, burst: 16 },
    { key: 'other', ...other },
  ]);
  expect(only('answered', ends)).toHaveLength(1920);
  expect(longest(ends.slice(-100))).toBeLessThan(2000);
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
