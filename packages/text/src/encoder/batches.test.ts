import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { groupByLength } from './batches.ts';

const maxTokens = 4096;
const free = {
  maxRows: 32,
  maxTokens,
  fixedRows: undefined,
  fixedLength: undefined,
  mixesLengths: true,
};
const groups = (lengths, batching) =>
  groupByLength(lengths, { ...free, ...batching }).map(({ indexes }) => indexes);

test('every text is in one batch, which is within the limits', async () => {
  const lengths = fc.array(fc.integer({ min: 1, max: 5000 }), { maxLength: 300, size: 'max' });
  const property = fc.property(lengths, fc.integer({ min: 1, max: 16 }), (given, maxRows) => {
    const batches = groupByLength(given, { ...free, maxRows });
    const placed = batches.flatMap(({ indexes }) => indexes).sort((a, b) => a - b);
    expect(placed).toEqual([...given.keys()]);
    for (const { indexes, rows, length } of batches) {
      expect(length).toBe(Math.max(...indexes.map((index) => given[index])));
      expect(rows).toBeLessThanOrEqual(Math.min(maxRows, Math.max(1, maxTokens / length)));
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 30 });
});

test('short texts are not padded out to a long one', () => {
  expect(groups([5, 500, 7, 480])).toEqual([
    [1, 3],
    [2, 0],
  ]);
});

test('without a mask, only texts of one length share a call', () => {
  expect(groups([5, 6, 5], { mixesLengths: false })).toEqual([[1], [0, 2]]);
});
