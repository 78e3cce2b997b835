import { z } from 'zod';
import type { StageResult } from './driver.ts';

const counter = z.object({ values: z.object({ count: z.number() }) });
// k6 leaves out a metric that got no sample.
const rareCounter = counter.default({ values: { count: 0 } });

const summary = z.object({
  state: z.object({ testRunDurationMs: z.number() }),
  metrics: z.object({
    http_reqs: counter,
    http_req_duration: z.object({ values: z.object({ med: z.number(), 'p(99)': z.number() }) }),
    failed_requests: rareCounter,
    dropped_iterations: rareCounter,
  }),
});

/** Reads the object that k6 gives to `handleSummary`. */
export function readSummary(given: unknown): StageResult {
  const { data, error } = summary.safeParse(given);
  if (error) {
    const missing = error.issues.map(({ path }) => path.join('.')).join(', ');
    throw new Error(`k6's summary lacks ${missing}. --driver built-in runs without k6.`);
  }
  const { http_reqs, http_req_duration, failed_requests, dropped_iterations } = data.metrics;
  const dropped = dropped_iterations.values.count;
  return {
    requests: http_reqs.values.count + dropped,
    failed: failed_requests.values.count + dropped,
    seconds: data.state.testRunDurationMs / 1000,
    p50Ms: http_req_duration.values.med,
    p99Ms: http_req_duration.values['p(99)'],
  };
}
