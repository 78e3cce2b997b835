import { packStrings } from '@conch/tensor';
import { type RawInput, rawRequest, vector } from '../client.ts';
import { tensor } from '../onnx-files.ts';

const texts = ['', 'naïve 🐚'];

/** Two extreme values of every datatype that has a typed field, in both forms. */
export const samples = [
  { ...vector('bool', 'BOOL', [1, 0]), contents: { boolContents: [true, false] } },
  { ...vector('u8', 'UINT8', [0, 255]), contents: { uintContents: [0, 255] } },
  { ...vector('u16', 'UINT16', [0, 65535]), contents: { uintContents: [0, 65535] } },
  { ...vector('u32', 'UINT32', [0, 2 ** 32 - 1]), contents: { uintContents: [0, 2 ** 32 - 1] } },
  {
    ...vector('u64', 'UINT64', [0n, 2n ** 64n - 1n]),
    contents: { uint64Contents: ['0', '18446744073709551615'] },
  },
  { ...vector('i8', 'INT8', [-128, 127]), contents: { intContents: [-128, 127] } },
  { ...vector('i16', 'INT16', [-32768, 32767]), contents: { intContents: [-32768, 32767] } },
  { ...vector('i32', 'INT32', [-(2 ** 31), 1]), contents: { intContents: [-(2 ** 31), 1] } },
  {
    ...vector('i64', 'INT64', [-(2n ** 63n), 2n ** 53n + 1n]),
    contents: { int64Contents: ['-9223372036854775808', '9007199254740993'] },
  },
  { ...vector('f32', 'FP32', [-0, 0.1]), contents: { fp32Contents: [-0, 0.1] } },
  { ...vector('f64', 'FP64', [5e-324, 1 / 0]), contents: { fp64Contents: [5e-324, 1 / 0] } },
  {
    ...({ name: 'text', datatype: 'BYTES', shape: [2], bytes: packStrings(texts) } as RawInput),
    contents: { bytesContents: texts.map((text) => Buffer.from(text)) },
  },
];

/** The inputs of the models that return each `X` as `X_out`. Both servers also have `pick`. */
export const echoes = {
  pair: [tensor('a', 'FP32', -1), tensor('b', 'UINT8', 2)],
  half: [tensor('x', 'FP16', -1)],
  every: samples.map(({ name, datatype }) => tensor(name, datatype, -1)),
};

export const a = vector('a', 'FP32', [1, 2, 3]);
export const b = vector('b', 'UINT8', [7, 8]);
export const pair = rawRequest('pair', a, b);

export function pick(index: number) {
  const values = vector('values', 'FP32', [10, 20, 30]);
  return rawRequest('pick', values, vector('index', 'INT64', [index]));
}
