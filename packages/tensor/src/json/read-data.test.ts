import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@conch/testkit';
import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readData, readEverywhere, request, write } from '../../test/json.ts';
import { type Datatype, elementWidth } from '../datatypes.ts';
import { type NumericDatatype, packNumbers, packStrings } from '../elements.ts';
import { maxJsonLength, readInferJson, writeTensorJson } from './index.ts';

const seeded = { seed: 5, numRuns: 200 };
const integers = Object.keys(elementWidth).filter((name) =>
  name.includes('INT'),
) as NumericDatatype[];

describe.each(integers)('%s', (datatype) => {
  const span = 1n << BigInt(8 * elementWidth[datatype]);
  const min = datatype.startsWith('U') ? 0n : -span / 2n;
  const max = min + span - 1n;

  test('is exact both ways', async () => {
    const value = fc
      .tuple(fc.bigInt({ min, max }), fc.nat(19))
      .map(([all, cut]) => all / 10n ** BigInt(cut));
    await fc.assert(
      fc.property(fc.array(value), (some) => {
        const values = [0n, min, max, ...some];
        const raw = Buffer.from(packNumbers(datatype, values));
        expect(write(datatype, raw)).toBe(`[${values}]`);
        expect(readData(datatype, values.length, `[${values}]`)).toEqual(raw);
      }),
      seeded,
    );
  });

  test('takes a whole number however it is written', () => {
    for (const text of ['100.0', '1e2', '1.00E+2', '10000e-2', '-0', '0e999', '-0.0']) {
      expect(readEverywhere(datatype, text)).toEqual(
        Buffer.from(packNumbers(datatype, [Number(text)])),
      );
    }
  });

  test('refuses what it cannot hold', () => {
    for (const text of [
      min - 1n,
      max + 1n,
      2n ** 64n + 1n,
      '1.5',
      '1e-1',
      '1e20',
      '1.00000000000000000001',
    ]) {
      const position = request(datatype, [3], '[0,@').indexOf('@');
      expect(() => readData(datatype, 3, `[0,${text},0]`)).toThrow(
        `Input "x", element 1, at byte ${position}: ${text} does not fit ${datatype}, which holds whole numbers from ${min} to ${max}.`,
      );
    }
  });
});

test('BOOL is true or false, and any byte but zero is written as true', () => {
  expect([...readData('BOOL', 4, '[true,false,true,false]')]).toEqual([1, 0, 1, 0]);
  expect(write('BOOL', Uint8Array.of(0, 1, 2))).toBe('[false,true,true]');
});

test('BYTES agrees with JSON.parse and JSON.stringify', async () => {
  await fc.assert(
    fc.property(fc.array(fc.string({ unit: 'binary', size: 'medium' })), (some) => {
      const texts = ['\ufeff', '\0"\\]', ...some];
      const data = packStrings(texts);
      expect(write('BYTES', data)).toBe(JSON.stringify(texts));
      expect(readData('BYTES', texts.length, JSON.stringify(texts))).toEqual(data);
    }),
    seeded,
  );
});

test('BYTES that are not text point to the binary extension', () => {
  const data = packStrings(['a', Uint8Array.of(0xff)]);
  expect(() => writeTensorJson({ name: 'y', datatype: 'BYTES', data })).toThrow(
    /Element 1 of "y" is not valid UTF-8.*binary extension/,
  );
});

test.each(Object.keys(elementWidth) as Datatype[])('%s may be empty', (datatype) => {
  expect(write(datatype, new Uint8Array())).toBe('[]');
  expect(readData(datatype, 0, '[[], [ ]]')).toHaveLength(0);
});

test('nesting and white space change nothing, across chunks', async () => {
  const datatypes = fc.constantFrom('FP32', 'FP64', 'INT16' as const);
  const indents = fc.constantFrom('', ' ', '\t', '\r\n   ');
  await fc.assert(
    fc.property(
      datatypes,
      fc.integer({ min: 1, max: 9000 }),
      indents,
      (datatype, columns, indent) => {
        const rows = Array.from({ length: Math.ceil(9000 / columns) }, (_, row) =>
          Array.from(
            { length: columns },
            (_, column) => (column - row) / (datatype === 'INT16' ? 1 : 7),
          ),
        );
        const raw = readData(datatype, rows.length * columns, JSON.stringify([rows], null, indent));
        expect(raw.equals(packNumbers(datatype, rows.flat()))).toBe(true);
      },
    ),
    { ...seeded, numRuns: 40 },
  );
});

const malformed = [
  '01',
  '-',
  '+1',
  '1.',
  '.5',
  '-.5',
  '1.2.3',
  '1e',
  '1e+',
  '0x1',
  '1 2',
  '- 1',
  '',
  '1\0',
  'nan',
  '-NaN',
  '"NaN',
  '"1"',
  'null',
  'truer',
  '{}',
];

test.each(['FP32', 'FP64', 'INT32'] as const)('%s refuses what is not a number', (datatype) => {
  for (const text of malformed) {
    expect(() => readData(datatype, 3, `[0,${text},0]`), text).toThrow(
      /^Input "x", element 1, at byte/,
    );
  }
});

test.each([
  [4, '[1,2,3]', 'element 3, at byte 66: the shape [4] has 4 elements, but the data has 3'],
  [2, '[1,2,3,4]', 'element 2, at byte 65: the shape [2] has 2 elements, but the data has more'],
  [2, '[1,2,]', 'element 2, at byte 65: expected a number'],
  [3, '[1,2],3]', 'element 2, at byte 64: the shape [3] has 3 elements, but the data has 2'],
  [3, '[1,1e39,3]', 'element 1, at byte 63: 1e39 does not fit FP32'],
  [1, '1', 'at byte 60: expected an array'],
])('%d elements are not %s', (count, data, message) => {
  expect(() => readData('FP32', count, data)).toThrow(message);
});

test('the body may nest 1,024 deep and no further', () => {
  // Four levels are open around each element of a flat tensor.
  const nested = (depth: number) => `[1,${'['.repeat(depth - 4)}2${']'.repeat(depth - 4)},3]`;
  expect([...readData('UINT8', 3, nested(1024))]).toEqual([1, 2, 3]);
  expect(() => readData('UINT8', 3, nested(1025))).toThrow(/element 1, .* limit of 1024 levels/);
});

test('a shape too large for the body is refused before anything is allocated', () => {
  const body = Buffer.from(request('FP64', [1e6, 1e6], '[1]'));
  expect(() => readInferJson(body, () => expect.unreachable())).toThrow(
    'has 1000000000000 elements, but the 6 bytes left in the body cannot hold them',
  );
});

test('a shared body is read into a file, and written from it into reused memory', async () => {
  const values = Array.from({ length: 20_000 }, (_, index) => index / 4);
  const text = request('FP32', [values.length], `[${values}]`);
  const body = Buffer.from(new SharedArrayBuffer(text.length + 3), 3).fill(text);
  const path = join(await temporaryFolder('tensor-json'), 'slot');
  const fd = openSync(path, 'w+');
  onTestFinished(() => closeSync(fd));

  const { inputs } = readInferJson(body, (byteLength) => ({ fd, byteOffset: 8, byteLength }));
  expect(readFileSync(path).subarray(8).equals(packNumbers('FP32', values))).toBe(true);

  const tensor = { datatype: 'FP32', data: inputs[0]?.data ?? expect.unreachable() } as const;
  const target = Buffer.alloc(maxJsonLength(tensor), '#');
  const { length } = writeTensorJson(tensor, target);
  expect(target.toString('latin1', 0, length + 1)).toBe(`[${values}]#`);
  expect(() => writeTensorJson(tensor, target.subarray(0, length - 1))).toThrow('does not fit');
});
