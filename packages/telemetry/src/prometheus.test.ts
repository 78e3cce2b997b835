import { expect, test } from 'vitest';
import { metrics } from './catalogue.ts';
import { exposition } from './prometheus.ts';
import { beforeReading, readMetrics } from './reading.ts';
import { cumulativePart, mergeSnapshots } from './snapshot.ts';

const linesOf = async (...snapshots) =>
  (await exposition(mergeSnapshots(snapshots))).text.split('\n');

test('buckets include their bound, and add up across processes', async () => {
  const series = metrics.tokens.of('m', 'chat', 'input');
  series.observe(4, 2);
  series.observe(1e6);
  const labels = 'model="m",operation="chat",type="input"';
  expect(await linesOf(readMetrics(), readMetrics())).toEqual(
    expect.arrayContaining([
      `conch_request_tokens_bucket{${labels},le="1"} 0`,
      `conch_request_tokens_bucket{${labels},le="4"} 4`,
      `conch_request_tokens_bucket{${labels},le="262144"} 4`,
      `conch_request_tokens_bucket{${labels},le="+Inf"} 6`,
      `conch_request_tokens_sum{${labels}} 2000016`,
      `conch_request_tokens_count{${labels}} 6`,
    ]),
  );
});

test('a name stays text', async () => {
  metrics.keyRequests.of('a"b\\c\nd', '200').add();
  expect(await linesOf(readMetrics())).toContain(
    String.raw`conch_key_requests_total{key="a\"b\\c\nd",status="200"} 1`,
  );
});

test('gauges merge by their own rule, and end with what they describe', async () => {
  let servers = { a: 1, b: 1 };
  beforeReading(() => {
    for (const [name, up] of Object.entries(servers)) metrics.backendUp.of(name).set(up);
  });
  const up = async (...snapshots) =>
    (await linesOf(...snapshots)).filter((line) => line.startsWith('conch_backend_up'));
  const before = readMetrics();
  servers = { a: 0 };
  expect(await up(readMetrics())).toEqual(['conch_backend_up{backend="a"} 0']);
  expect(await up(before, readMetrics())).toEqual([
    'conch_backend_up{backend="a"} 0',
    'conch_backend_up{backend="b"} 1',
  ]);
  expect(await up(cumulativePart(before))).toEqual([]);
});
