import { describe, expect, test } from 'vitest';
import { findBottleneck } from './bottleneck.ts';
import { asPage } from './page.ts';
import { utilizationBetween } from './readings.ts';
import { choose, sizesToTry } from './sizes.ts';

const calm = {
  pool: 0.2,
  eventLoop: 0.2,
  backend: 0.1,
  machine: 0.4,
  workers: 1,
  processes: 1,
  cores: 2,
};

test.each([
  ['pool', { pool: 0.99 }],
  ['pool', { pool: 0.99, backend: 0.6 }],
  ['pool', { pool: 0.99, machine: 0.95 }],
  ['pool', { pool: 0.99, workers: 2 }],
  ['machine', { pool: 0.99, machine: 0.95, workers: 2 }],
  ['event loop', { eventLoop: 0.95, pool: 0.99, backend: 0.9 }],
  ['machine', { eventLoop: 0.95, machine: 0.95, processes: 2 }],
  ['backend', { backend: 0.97 }],
  ['backend', { backend: 0.97, machine: 0.99 }],
  ['machine', { machine: 0.95 }],
  ['driver', {}],
])('the limit is the %s at %o', (limit, utilization) => {
  expect(findBottleneck({ ...calm, ...utilization }).limit).toBe(limit);
});

test('utilization is the rise between two readings, over all threads', () => {
  const reading = (n: number) => ({
    machine: { busyMs: 300 * n, allMs: 400 * n },
    metrics: `# HELP conch_pool_workers Pool threads.
conch_pool_workers 4
conch_processes 2
conch_pool_busy_seconds_total ${36 * n}
conch_event_loop_busy_seconds_total ${5 * n}
conch_phase_duration_seconds_sum{model="a b",phase="infer"} ${10 * n}
conch_phase_duration_seconds_sum{model="c",phase="infer"} ${20 * n}
conch_phase_duration_seconds_sum{model="c",phase="queue"} ${50 * n}
conch_time_between_tokens_seconds_sum{model="c"} ${10 * n}
conch_http_request_duration_seconds_sum{route="/v1/detect"} ${100 * n}`,
  });
  expect(utilizationBetween(reading(2), reading(3), 10)).toMatchObject({
    pool: 0.9,
    eventLoop: 0.25,
    backend: 0.4,
    machine: 0.75,
  });
});

test('the sizes tried fit the cores, unless they are given', () => {
  const sizes = (...args: Parameters<typeof sizesToTry>) =>
    sizesToTry(...args)
      .map(({ processes, workers }) => `${processes}×${workers}`)
      .join(' ');
  expect(sizes(1, {})).toBe('1×1');
  expect(sizes(6, {})).toBe('1×1 1×2 2×1 1×4 2×2 1×6 2×3 4×1');
  expect(sizes(2, { workers: [8], processes: [3] })).toBe('3×8');
});

const result = (workers: number, median: number, wobble = 0, failed = 0) => ({
  processes: 1,
  workers,
  perSecond: { median, least: median - wobble, most: median + wobble },
  requests: 1000,
  failed,
});

describe('the choice', () => {
  test.each([
    ['the fastest, when it stands clear', [result(1, 90), result(2, 100)], 2],
    ['a smaller size within 3%', [result(4, 100), result(2, 98), result(1, 60)], 2],
    ['a smaller size within wider noise', [result(1, 90, 12), result(2, 100, 12)], 1],
    ['never a size that fails requests', [result(1, 200, 0, 10), result(2, 100)], 2],
    ['nothing, if all fail', [result(1, 200, 0, 10)], undefined],
  ])('is %s', (_, results, workers) => {
    expect(choose(results)?.chosen.workers).toBe(workers);
  });
});

test("the report shows a user's text as text", () => {
  const utilization = { ...calm, cpuSeconds: 1, memoryBytes: 1e8 };
  const figures = { p50Ms: 1, p99Ms: 2, cpuMsPerRequest: 1 };
  const results = [
    { ...result(1, 90), ...figures, utilization, bottleneck: findBottleneck(utilization) },
  ];
  const page = asPage({ results, choice: choose(results), method: ['model <img src="x">'] });
  expect(page).toContain('<h1>Run 1 process × 1 worker</h1>');
  expect(page).toContain('model &#60;img src=&#34;x&#34;&#62;');
});
