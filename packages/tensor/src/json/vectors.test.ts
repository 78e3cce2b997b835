import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonBytes, jsonText } from './vectors.ts';

test('a vector is written with the digits of a 32-bit float, wherever it lies', () => {
  const vector = Float32Array.of(0.1, -2);
  const value = { left: undefined, rows: [{ vector, none: new Float32Array() }, { vector }] };
  expect(jsonText(value)).toBe('{"rows":[{"vector":[0.1,-2],"none":[]},{"vector":[0.1,-2]}]}');
  expect(jsonText([1, undefined, { vector, method() {} }])).toBe('[1,null,{"vector":[0.1,-2]}]');
});

test('all else is written as JSON.stringify writes it', () => {
  const key = fc.string({ unit: 'binary' });
  const property = fc.property(key, fc.jsonValue({ stringUnit: 'binary' }), (name, other) => {
    const holding = (vector) => ({ [name]: other, [`${name}!`]: [{ other, vector }] });
    expect(String(jsonBytes(holding(Float32Array.of(1.5))))).toBe(JSON.stringify(holding([1.5])));
  });
  void fc.assert(property, { seed: 1 });
});

test('bytes outlast the next call, and may be of any length', () => {
  const first = jsonBytes([Float32Array.of(1)]);
  const long = new Float32Array(100_000).fill(-1.2345678e-20);
  expect(new Float32Array(JSON.parse(String(jsonBytes(long))))).toEqual(long);
  expect(String(first)).toBe('[[1]]');
});
