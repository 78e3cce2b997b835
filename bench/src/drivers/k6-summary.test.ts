import { expect, test } from 'vitest';
import { readSummary } from './k6-summary.ts';

// Laid out as in "Summary data reference", on the page "Custom summary" of k6's manual.
const counter = (count: number) => ({
  type: 'counter',
  contains: 'default',
  values: { count, rate: count / 10.25 },
});
const trend = (values: object) => ({ type: 'trend', contains: 'time', values });
const summaryOf = (metrics: object) => ({
  root_group: { name: '', path: '', groups: [], checks: [] },
  options: { summaryTimeUnit: '', summaryTrendStats: ['med', 'p(99)', 'max', 'count'] },
  state: { testRunDurationMs: 10_250 },
  metrics: {
    http_reqs: counter(400),
    http_req_duration: trend({ med: 12.5, 'p(99)': 80.25, max: 91, count: 400 }),
    'http_req_duration{scenario:clients_16}': {
      ...trend({ med: 1, 'p(99)': 2, max: 3, count: 4 }),
      thresholds: { 'p(99)<500': { ok: true } },
    },
    vus: { type: 'gauge', contains: 'default', values: { value: 16, min: 16, max: 16 } },
    ...metrics,
  },
});

test('reads a run in which nothing failed', () => {
  expect(readSummary(summaryOf({}))).toEqual({
    requests: 400,
    failed: 0,
    seconds: 10.25,
    p50Ms: 12.5,
    p99Ms: 80.25,
  });
});

test('counts arrivals that k6 dropped as failed requests', () => {
  const summary = summaryOf({ failed_requests: counter(3), dropped_iterations: counter(20) });
  expect(readSummary(summary)).toMatchObject({ requests: 420, failed: 23 });
});

test('names what a summary of another shape lacks', () => {
  const summary = summaryOf({ http_req_duration: trend({ med: 1, 'p(95)': 2 }) });
  expect(() => readSummary(summary)).toThrow('lacks metrics.http_req_duration.values.p(99)');
  expect(() => readSummary({ version: '1.0.0', results: {} })).toThrow('lacks state, metrics');
});
