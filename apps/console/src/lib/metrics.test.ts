import { expect, test } from 'vitest';
import { ratesBetween, readTotals } from './metrics.ts';

const scrape = (n: number) => `
# TYPE conch_http_requests_total counter
conch_http_requests_total{route="/v1/detect",method="POST",status="200"} ${10 * n}
conch_http_requests_total{route="/metrics",method="GET",status="200"} ${99 * n}
conch_http_request_duration_seconds_bucket{le="0.01",method="POST"} ${2 * n}
conch_http_request_duration_seconds_bucket{le="0.02",method="POST"} ${8 * n}
conch_http_request_duration_seconds_bucket{le="+Inf",method="POST"} ${10 * n}
conch_http_request_duration_seconds_bucket{le="0.01",method="GET"} ${99 * n}
conch_pool_workers 2
conch_pool_busy_seconds_total ${n}
conch_cache_results_total{model="a} b",source="memory"} ${3 * n}
conch_cache_results_total{model="a} b",source="backend"} ${n}
`;
const between = (a: number, b: number) =>
  ratesBetween(readTotals(scrape(a), 0), readTotals(scrape(b), 2000));

test('rates cover the work between two scrapes, without the polling', () => {
  expect(between(1, 2)).toEqual({
    perSecond: 5,
    medianMs: 15,
    p95Ms: 20,
    poolUse: 0.25,
    hitRate: 0.75,
  });
});

test('an idle spell has no latency or hit rate, and a restart leaves a gap', () => {
  expect(between(1, 1)).toEqual({ perSecond: 0, poolUse: 0 });
  expect(between(2, 1)).toEqual({});
});
