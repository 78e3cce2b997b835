import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromFp16, readNumbers, type Tensor } from '@conch/tensor';
import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { tensor } from '../../test/detectors.ts';
import { kernels, reserve } from './kernels.ts';
import { type Hit, scanPlanes, scanRows } from './scan.ts';

const folder = mkdtempSync(join(tmpdir(), 'conch-scan-'));
const fd = openSync(join(folder, 'slot'), 'w+');
afterAll(() => {
  closeSync(fd);
  rmSync(folder, { recursive: true });
});

const score = fc.oneof(
  { weight: 12, arbitrary: fc.integer({ min: 0, max: 1000 }).map((step) => (step / 1000) ** 8) },
  fc.constantFrom(Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, -1, 0.25, 1),
);
const scans = fc.record({
  // Small and odd; more than one strip; a plane wider than a strip; a row of many classes.
  sides: fc.oneof(
    { weight: 20, arbitrary: fc.tuple(fc.nat(70), fc.integer({ min: 1, max: 21 })) },
    fc.constantFrom<[number, number]>([1001, 83], [33_001, 5], [35, 1203]),
  ),
  pool: fc.array(score, { minLength: 101, maxLength: 101 }),
  datatype: fc.constantFrom('FP32' as const, 'FP16' as const),
  inFile: fc.boolean(),
  floor: fc.constantFrom(0, 0.25, 0.875),
});
type Scan = typeof scans extends fc.Arbitrary<infer Value> ? Value : never;

function tableOf(rows: number, columns: number, { pool, datatype, inFile }: Scan): Tensor {
  const values = Array.from(
    { length: rows * columns },
    (_, index) => pool[(Math.imul(index, 0x9e3779b1) >>> 8) % pool.length] as number,
  );
  const table = tensor('table', [1, rows, columns], values, datatype);
  if (!inFile) return table;
  writeSync(fd, table.data, 0, table.data.length, 3);
  return { ...table, data: { fd, byteOffset: 3, byteLength: table.data.length } };
}

function plainHit(anchor: number, values: number[], scores: number[], weight: number): Hit {
  const top = Math.max(0, ...scores.filter(Number.isFinite));
  const confidence = Math.fround(top * weight);
  return { anchor, confidence, class: scores.indexOf(top), values: values as Hit['values'] };
}

const lines = (hits: Hit[]) =>
  hits.map((hit) => `${hit.anchor} ${hit.confidence} ${hit.class} ${hit.values}`).join('\n');

test('scanPlanes agrees with a plain loop', async () => {
  const property = fc.property(scans, (scan) => {
    const [anchors, classes] = scan.sides;
    const table = tableOf(4 + classes, anchors, scan);
    const numbers = readNumbers(table);
    const expected = Array.from({ length: anchors }, (_, anchor) => {
      const column = Array.from(
        { length: 4 + classes },
        (_, row) => numbers[row * anchors + anchor] as number,
      );
      return plainHit(anchor, column.slice(0, 4), column.slice(4), 1);
    }).filter((hit) => hit.confidence > scan.floor);

    const planes = (first: number, count: number) => ({ tensor: table, first, count });
    const { hits, outlier } = scanPlanes(
      planes(4, classes),
      [planes(0, 1), planes(1, 3)],
      anchors,
      scan.floor,
    );
    expect(lines(hits)).toBe(lines(expected));
    expect(outlier).toBe([...numbers].includes(-1, 4 * anchors) ? -1 : 0);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([5, 4])(
  'scanRows agrees with a plain loop, with %i values before the classes',
  async (leading) => {
    const property = fc.property(scans, (scan) => {
      const [anchors, classes] = scan.sides;
      const table = tableOf(anchors, leading + classes, scan);
      const numbers = [...readNumbers(table)];
      let lowest = 0;
      const expected = Array.from({ length: anchors }, (_, anchor) => {
        const row = numbers.slice(anchor * (leading + classes), (anchor + 1) * (leading + classes));
        const objectness = leading === 5 ? (row[4] as number) : 1;
        if (objectness === -1 || (objectness > scan.floor && row.includes(-1, leading)))
          lowest = -1;
        return plainHit(anchor, row.slice(0, 4), row.slice(leading), objectness);
      }).filter((hit) => hit.confidence > scan.floor);

      const { hits, outlier } = scanRows(table, scan.floor, leading === 5);
      expect(lines(hits)).toBe(lines(expected));
      expect(outlier).toBe(lowest);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  },
);

test('every FP16 bit pattern widens exactly', () => {
  const patterns = Uint16Array.from({ length: 0x10000 }, (_, bits) => bits);
  const { halves, singles } = reserve({ halves: 0x8000, singles: 0x10000 });
  new Uint16Array(halves.buffer, halves.byteOffset).set(patterns);
  kernels().widenHalves(halves.byteOffset, patterns.length, singles.byteOffset);
  expect([...patterns].filter((bits) => !Object.is(singles[bits], fromFp16(bits)))).toEqual([]);
});
