import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { request } from '../../test/json.ts';
import { packNumbers, packStrings } from '../elements.ts';
import { readInferJson } from './read-request.ts';

const read = (text: string) => readInferJson(Buffer.from(text, 'latin1'));
const input = (fields: string) => `{"inputs":[{${fields}}]}`;
const spec = '"name":"x","datatype":"INT8","shape":[1]';

test('parameters keep their kinds, and a binary tensor has no data', () => {
  const text = `{"id":"7","parameters":{"big":18446744073709551615,"one":1.0,"on":true,"__proto__":"p"},
    "inputs":[{${spec},"parameters":{"binary_data_size":1}}],
    "outputs":[{"name":"y","parameters":{"classification":3}},{"name":"z","parameters":null}]}`;
  expect(read(text)).toEqual({
    id: '7',
    parameters: { big: 2n ** 64n - 1n, one: 1, on: true, ['__proto__']: 'p' },
    inputs: [{ name: 'x', datatype: 'INT8', shape: [1], parameters: { binary_data_size: 1n } }],
    outputs: [{ name: 'y', parameters: { classification: 3n } }, { name: 'z' }],
  });
});

test.each([
  ['FP32', [[1.5], [-2]], packNumbers('FP32', [1.5, -2])],
  ['FP32', [[1.5], 'Infinity'], packNumbers('FP32', [1.5, Number.POSITIVE_INFINITY])],
  ['BYTES', [['"],"a":'], ['}\\']], packStrings(['"],"a":', '}\\'])],
])('keys come in any order among unknown ones: %s %j', async (datatype, data, raw) => {
  const known = { name: 'x', datatype, shape: [2, 1] };
  const entries = Object.entries({ ...known, data });
  const shuffled = fc
    .jsonValue()
    .chain((extra) => fc.shuffledSubarray([...entries, ['extra', extra]], { minLength: 5 }));
  await fc.assert(
    fc.property(shuffled, fc.nat(2), (fields, indent) => {
      const body = Buffer.from(
        JSON.stringify({ inputs: [Object.fromEntries(fields)] }, null, indent),
      );
      expect(readInferJson(body)).toEqual({ inputs: [{ ...known, data: new Uint8Array(raw) }] });
    }),
    { seed: 5, numRuns: 200 },
  );
});

const many = (item: (index: number) => string) => Array.from({ length: 4097 }, (_, at) => item(at));

test.each([
  ['The JSON body, at byte 0: expected an object, found the end', ''],
  ['"inputs" is missing', '{}'],
  ['at byte 13: expected the end', '{"inputs":[]}x'],
  ['at byte 13: expected a string', '{"inputs":[],}'],
  ['at byte 10: the key "id" appears twice', '{"id":"a","\\u0069d":"b"}'],
  ['at byte 6: the string is not valid UTF-8', '{"id":"\xc0\x80"}'],
  ['half a surrogate pair', '{"id":"\\ud800"}'],
  ['invalid escape', '{"id":"\\x"}'],
  ['at byte 7: a control character', '{"id":"\n"}'],
  ['the string never ends', '{"id":"a\\'],
  ['at byte 1028: nesting goes past the limit of 1024', `{"a":${'['.repeat(1e5)}`],
  ['over 4096 keys', `{${many((at) => `"${at}":0`)}}`],
  ['at most 4096 outputs', `{"outputs":[${many((at) => `{"name":"${at}"}`)}]}`],
  ['for the parameter "a"', '{"parameters":{"a":[]}}'],
  ['beyond 64 bits', '{"parameters":{"a":18446744073709551616}}'],
  ['an output has no "name"', '{"outputs":[{}]}'],
  ['two inputs are named "x"', input(`${spec},"data":[1]},{${spec},"data":[1]`)],
  ['Input 0, at byte 11: "name" is missing', input('"data":[1]')],
  ['neither "data" nor', input(spec)],
  ['both "data" and', input(`${spec},"data":[1],"parameters":{"binary_data_size":1}`)],
  ['not a count of bytes', input(`${spec},"parameters":{"binary_data_size":-1}`)],
  ['Input "x", at byte 64: the key "data" appears twice', input(`${spec},"data":[1],"data":[1]`)],
  ['Input "x", element 0, at byte 20: 128 does not fit', input(`"data":[128],${spec}`)],
  ['at byte 22: expected the data to end', input(`"data":[1],[2],${spec}`)],
  ['the datatype "toString" is not one of', request('toString', [1], '[1]')],
  ['expected a dimension', request('INT8', [-1], '[1]')],
  ['at most 64 dimensions', request('INT8', Array(65).fill(1), '[1]')],
  ['more than 2^53', request('INT8', [0, 2 ** 40, 2 ** 40], '[]')],
  ['element 1, at byte 66: the string is not valid UTF-8', request('BYTES', [2], '["a","\xff"]')],
])('refuses with: %s', (message, text) => {
  expect(() => read(text)).toThrow(
    expect.objectContaining({ status: 400, message: expect.stringContaining(message) }),
  );
});
