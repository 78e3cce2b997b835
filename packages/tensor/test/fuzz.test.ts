import { deepStrictEqual, strictEqual } from 'node:assert';
import { fuzz } from '@conch/testkit';
import { test } from 'vitest';
import {
  type Datatype,
  elementCount,
  packStrings,
  rawByteLength,
  readNumbers,
  type Tensor,
  unpackStrings,
} from '../src/index.ts';
import { readGenerateJson, readInferJson, writeTensorJson } from '../src/json/index.ts';
import { readNpy, writeNpy } from '../src/npy/index.ts';
import { request } from './json.ts';

function checkSize(tensor: Omit<Tensor, 'name'> & { data: Uint8Array }): void {
  const { datatype, shape, data } = tensor;
  if (datatype === 'BYTES') strictEqual(unpackStrings(data).length, elementCount(shape));
  else strictEqual(data.length, rawByteLength(tensor));
}

const floats = '[[0.5,-1.25e-3,17.03125],[NaN, "-Infinity", 0.10000000149011612],[3,-0.0,1E2]]';
const requests = [
  ...['FP16', 'BF16', 'FP32', 'FP64'].map((datatype) => request(datatype, [3, 3], floats)),
  request('FP32', [8], '[0.1, -2.5,30.25,0,-7,0.0001234567,8388609.5,1]'),
  request('INT64', [5], '[0,-9223372036854775808,9223372036854775807,1e3,7]'),
  request('UINT8', [2, 3], '[[0,255,1.0],[9,10,11]]'),
  request('BOOL', [4], '[true,false,true,false]'),
  request('BYTES', [3], '["né","\\ud83d\\udc1a\\n",""]'),
  '{"inputs":[{"data":[[1,2],[3,4]],"shape":[2,2],"datatype":"FP32","name":"a"},{"data":["]"],"name":"b","shape":[],"datatype":"BYTES"}]}',
  '{"id":"1","x":[{"y":null}],"parameters":{"a":1,"b":0.5},"outputs":[{"name":"o"}],"inputs":[{"name":"a","shape":[1],"datatype":"INT8","parameters":{"binary_data_size":1}}]}',
];

test('JSON is refused cleanly, or read as JSON.parse reads it', () =>
  fuzz({
    samples: requests.map((text) => Buffer.from(text)),
    words: [...'[]{},:"\\-.e0 ', '],[', '1e999', '99999999999', 'null', 'NaN', '\\u', '"data":'],
    cases: 20_000,
    parse(body) {
      const { inputs } = readInferJson(body);
      const quoted = body
        .toString()
        .replace(/"(?:[^"\\]|\\.)*"|(NaN|-?Infinity)/gs, (all, word) => (word ? `"${word}"` : all));
      const expected = JSON.parse(quoted).inputs;
      for (const [index, { datatype, shape, data }] of inputs.entries()) {
        if (!data) continue;
        checkSize({ datatype, shape, data });
        JSON.parse(Buffer.from(writeTensorJson({ datatype, data })).toString());
        checkValues(datatype, data, expected[index].data.flat(1024));
      }
    },
  }));

/** A narrow float is held to its precision only, since JSON.parse would round it twice. */
function checkValues(datatype: Datatype, data: Uint8Array, expected: unknown[]): void {
  if (datatype === 'BYTES') {
    deepStrictEqual(unpackStrings(data).map(String), expected);
    return;
  }
  const precision = { FP16: 2 ** -10, BF16: 2 ** -7, FP32: 2 ** -23 }[datatype as string] ?? 0;
  const wrong = [...readNumbers({ datatype, data })].filter((value, index) => {
    const exact = Number(expected[index]);
    const allowed = precision && precision * Math.max(Math.abs(exact), 2 ** -14);
    return !Object.is(value, exact) && !(Math.abs(value - exact) <= allowed);
  });
  deepStrictEqual(wrong, []);
}

const arrays = [
  writeNpy({ datatype: 'FP32', shape: [2, 3], data: new Uint8Array(24) }),
  writeNpy({ datatype: 'BOOL', shape: [], data: Uint8Array.of(1) }),
  writeNpy({ datatype: 'INT64', shape: [0, 2], data: new Uint8Array() }),
  writeNpy({ datatype: 'BYTES', shape: [1, 2], data: packStrings(['four', 'a']) }),
].map((file) => Buffer.from(file).toString('latin1'));
const transposed = arrays.map((text) =>
  text.replace('False', 'True ').replace('<', '>').replace('|S4', '<U1').replace('four', 'f\0\0\0'),
);

test('an .npy file is refused cleanly, or its data fits its shape', () =>
  fuzz({
    samples: [...arrays, ...transposed].map((text) => Buffer.from(text, 'latin1')),
    words: [..."(),'<>|OSU0L[", '99999999999', 'True', '1, '],
    cases: 20_000,
    parse: (file) => checkSize(readNpy(file)),
  }));

const declared = [
  { name: 'text', datatype: 'BYTES', shape: [1] },
  { name: 'seed', datatype: 'UINT64', shape: [-1, 1] },
  { name: 'pairs', datatype: 'FP16', shape: [-1, 2] },
] as const;

test('a generate request is refused cleanly, or its data fits its shapes', () =>
  fuzz({
    samples: [
      '{"id":"1","text":"né","parameters":{"seed":18446744073709551615,"top_p":0.5,"n":null}}',
      '{"pairs":[0.5,-1,NaN,2],"text":["a"],"seed":[],"stream":true}',
    ].map((text) => Buffer.from(text)),
    words: [...'[]{},:"\\-.e0 ', '1e999', 'null', '"seed":', '[1,2]'],
    cases: 5_000,
    parse: (body) => readGenerateJson(body, declared).inputs.map(checkSize),
  }));
