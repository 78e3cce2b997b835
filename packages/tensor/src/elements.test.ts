import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  type NumericDatatype,
  packNumbers,
  packStrings,
  rawBytes,
  readNumbers,
  unpackStrings,
  viewAs,
} from './elements.ts';

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');

describe.each<[NumericDatatype, number[], string]>([
  ['BOOL', [1, 0], '0100'],
  ['UINT8', [0, 255], '00ff'],
  ['UINT16', [1, 65535], '0100ffff'],
  ['UINT32', [2 ** 32 - 2], 'feffffff'],
  ['UINT64', [2 ** 63], '0000000000000080'],
  ['INT8', [-128, 127], '807f'],
  ['INT16', [-2], 'feff'],
  ['INT32', [-(2 ** 31)], '00000080'],
  ['INT64', [-2], 'feffffffffffffff'],
  ['FP16', [1, -2.5], '003c00c1'],
  ['BF16', [1, -2.5], '803f20c0'],
  ['FP32', [-2.5], '000020c0'],
  ['FP64', [0.1], '9a9999999999b93f'],
])('%s', (datatype, values, raw) => {
  test('packs little-endian', () => {
    expect(hex(packNumbers(datatype, values))).toBe(raw);
  });

  test.each([0, 1, 3, 8])('reads from byte offset %i', (offset) => {
    const data = Uint8Array.from(Buffer.from('ee'.repeat(offset) + raw, 'hex')).subarray(offset);
    expect([...readNumbers({ datatype, data })]).toEqual(values);
  });

  test('may be empty', () => {
    expect([...readNumbers({ datatype, data: packNumbers(datatype, []) })]).toEqual([]);
  });
});

test('booleans pack, and big integers keep every digit', () => {
  expect(hex(packNumbers('BOOL', [true, false]))).toBe('0100');
  expect(hex(packNumbers('UINT64', [2n ** 64n - 1n]))).toBe('ffffffffffffffff');
  expect([...viewAs('INT64', packNumbers('INT64', [2n ** 53n + 1n]))]).toEqual([2n ** 53n + 1n]);
});

test('aligned bytes are viewed without a copy', () => {
  const floats = Float32Array.of(1, 2, 3);
  viewAs('FP32', rawBytes(floats.subarray(1)))[0] = 9;
  expect([...floats]).toEqual([1, 9, 3]);
});

test('bytes that end within an element are refused', () => {
  expect(() => viewAs('FP32', new Uint8Array(6))).toThrow(
    '6 bytes are not a whole number of FP32 elements, which take 4 each.',
  );
});

describe('BYTES', () => {
  test('are not numbers', () => {
    expect(() => readNumbers({ datatype: 'BYTES', data: packStrings(['1']) })).toThrow(
      'holds BYTES',
    );
  });

  test('each follow their length in bytes', () => {
    expect(hex(packStrings(['é', '', Uint8Array.of(0xff)]))).toBe('02000000c3a90000000001000000ff');
  });

  test('come back as they went in', async () => {
    const property = fc.property(fc.array(fc.uint8Array()), (elements) => {
      const shifted = Buffer.concat([Buffer.of(0), packStrings(elements)]).subarray(1);
      expect(unpackStrings(shifted).map(hex)).toEqual(elements.map(hex));
    });
    await fc.assert(property, { seed: 1 });
  });

  test.each([
    ['0100', "element 0 runs past the tensor's 2 bytes"],
    ['000000000200000061', "element 1 runs past the tensor's 9 bytes"],
    ['ffffffff', "element 0 runs past the tensor's 4 bytes"],
  ])('%s is cut short', (raw, message) => {
    expect(() => unpackStrings(Buffer.from(raw, 'hex'))).toThrow(message);
  });
});
