import { expect, test } from 'vitest';
import { sumStatistics } from './statistics.ts';

const row = (version, last, batchSize, count) => ({
  name: 'a',
  version,
  last_inference: last,
  inference_stats: { success: { count, ns: 10 * count } },
  batch_stats: [{ batch_size: batchSize, compute_infer: { count } }],
});

test("replicas' counts add up by version and by batch size", () => {
  const rows = [row('1', 500, 1, 2), row('2', 100, 1, 7), row('1', 300, 1, 3), row('1', 0, 4, 1)];
  expect(sumStatistics(rows)).toEqual([
    {
      ...row('1', 500, 1, 6),
      batch_stats: [
        { batch_size: 1, compute_infer: { count: 5 } },
        { batch_size: 4, compute_infer: { count: 1 } },
      ],
    },
    row('2', 100, 1, 7),
  ]);
});
