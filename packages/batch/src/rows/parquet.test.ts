import * as fc from 'fast-check';
import { parquetReadObjects } from 'hyparquet';
import { afterEach, expect, test, vi } from 'vitest';
import { Disk } from '../items/disk.ts';
import { writeParquet } from './parquet.ts';

afterEach(() => vi.useRealTimers());

async function roundTrip(results, afterRow = () => {}) {
  async function* rows() {
    for (const [index, result] of results.entries()) {
      yield { index, id: null, result: JSON.stringify(result) };
      afterRow();
    }
    yield { done: true, total: results.length, failed: 0 };
  }
  const pieces = await Array.fromAsync(writeParquet(rows(), undefined, new Disk({ spool: 1e9 })));
  const { buffer } = new Uint8Array(Buffer.concat(pieces));
  return { pieces, rows: await parquetReadObjects({ file: buffer }) };
}

test('a field that is first filled after several row groups keeps its values', async () => {
  const early = Array.from({ length: 30 }, () => ({ found: [], score: 1, pad: 'x'.repeat(1e5) }));
  const late = { found: [{ class: 3, x: 0.5 }], score: 0.25, truncated: true, id: 'own' };
  const { rows } = await roundTrip([...early, late]);
  expect(rows[0]).toMatchObject({ found: [], score: 1, truncated: null });
  expect(rows[30]).toMatchObject({
    found: [{ class: 3n, x: 0.5 }],
    score: 0.25,
    truncated: true,
    result_id: 'own',
  });
});

test('any JSON fits', async () => {
  const values = fc.array(fc.jsonValue({ maxDepth: 3 }), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(values, async (given) => {
    const { rows } = await roundTrip(given.map((value, at) => ({ value, after: at })));
    expect(rows.map(({ after }) => Number(after))).toEqual([...given.keys()]);
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test('a slow batch sends padding, and the file still opens', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const { pieces, rows } = await roundTrip([{ a: 'x' }, { a: 'y' }], () =>
    vi.advanceTimersByTime(6000),
  );
  expect(pieces.slice(0, 3).map(({ length }) => length)).toEqual([4, 1, 1]);
  expect(rows).toMatchObject([{ a: 'x' }, { a: 'y' }]);
});
