import { rawBytes } from '@conch/tensor';
import { status } from '@grpc/grpc-js';
import { expect, test } from 'vitest';
import {
  type Client,
  expectFailure,
  hex,
  outputsOf,
  type Request,
  rawRequest,
  vector,
} from '../client.ts';
import { a, b, pair, pick, samples } from './models.ts';

const echoedSamples = Object.fromEntries(
  samples.map(({ name, bytes }) => [`${name}_out`, hex(bytes)]),
);
const rawSamples = samples.map(({ contents: _, ...raw }) => raw);

const invalid: [string, Request, string][] = [
  [
    'a wrong length',
    rawRequest('pair', a, vector('b', 'UINT8', [1])),
    'unexpected shape for input',
  ],
  ['a wrong rank', rawRequest('pair', { ...a, shape: [1, 3] }, b), 'unexpected shape for input'],
  ['a negative length', rawRequest('pair', { ...a, shape: [-1] }, b), "input 'a'"],
  ['too few bytes', rawRequest('pair', { ...a, shape: [4] }, b), 'input byte size mismatch'],
  ['a wrong datatype', rawRequest('pair', { ...a, datatype: 'INT32' }, b), 'data-type is'],
  ['an unknown input', rawRequest('pair', a, { ...b, name: 'c' }), 'unexpected inference input'],
  ['a missing input', rawRequest('pair', a), 'missing required input'],
  ['an input given twice', rawRequest('pair', a, a, b), 'already exists'],
  ['an unknown output', { ...pair, outputs: [{ name: 'c' }] }, 'unexpected inference output'],
  ['raw and typed contents', { ...pair, inputs: [a, { ...b, contents: {} }] }, 'contents field'],
  [
    'too few strings',
    rawRequest('every', ...rawSamples.map((s) => (s.name === 'text' ? { ...s, shape: [3] } : s))),
    'expected 3 string',
  ],
];

export function inferenceCases(client: () => Client): void {
  test('answers with the id, the version and every output', async () => {
    const response = await client().infer({ ...pair, id: 'seven' });
    expect(response).toMatchObject({ id: 'seven', modelName: 'pair', modelVersion: '1' });
    expect(response.outputs).toContainEqual(
      expect.objectContaining({ name: 'a_out', datatype: 'FP32', shape: [3] }),
    );
    expect(outputsOf(response)).toEqual({ a_out: hex(a.bytes), b_out: '0708' });
  });

  test('gives only the outputs that were asked for', async () => {
    const request = { ...pair, modelVersion: '1', outputs: [{ name: 'b_out' }] };
    expect(outputsOf(await client().infer(request))).toEqual({ b_out: '0708' });
  });

  test('takes every datatype raw, in any order', async () => {
    const response = await client().infer(rawRequest('every', ...rawSamples.toReversed()));
    expect(outputsOf(response)).toEqual(echoedSamples);
  });

  test('takes every datatype typed', async () => {
    const response = await client().infer({ modelName: 'every', inputs: samples });
    expect(outputsOf(response)).toEqual(echoedSamples);
  });

  test('keeps the bits of FP16', async () => {
    const x = vector('x', 'FP16', [0.1, -65504, 6e-8]);
    expect(outputsOf(await client().infer(rawRequest('half', x)))).toEqual({ x_out: hex(x.bytes) });
  });

  test('carries an empty tensor', async () => {
    const response = await client().infer(rawRequest('pair', vector('a', 'FP32', []), b));
    expect(outputsOf(response)).toEqual({ a_out: '', b_out: '0708' });
  });

  test('carries messages past 4 MiB both ways', async () => {
    const values = new Float32Array(1.5 * 2 ** 20).map((_, index) => index);
    const large = { ...a, shape: [values.length], bytes: rawBytes(values) };
    const { a_out } = outputsOf(await client().infer(rawRequest('pair', large, b)));
    expect(a_out === hex(large.bytes)).toBe(true);
  });

  test('keeps concurrent requests apart', async () => {
    const inputs = Array.from({ length: 20 }, (_, index) => vector('a', 'FP32', [index]));
    const responses = await Promise.all(
      inputs.map((input) => client().infer(rawRequest('pair', input, b))),
    );
    expect(responses.map((response) => outputsOf(response).a_out)).toEqual(
      inputs.map(({ bytes }) => hex(bytes)),
    );
  });

  test.for(invalid)('refuses %s', async ([, request, text]) => {
    await expectFailure(client().infer(request), status.INVALID_ARGUMENT);
    // Triton ends some messages with a space, and Node drops a header that does. On a stream the
    // text travels in the body.
    const [response] = await client().stream([request]);
    expect(response?.errorMessage).toContain(text);
  });

  test.for([{ modelName: 'absent' }, { modelVersion: '2' }])('does not find %o', async (which) => {
    const call = client().infer({ ...pair, ...which });
    await expectFailure(call, status.NOT_FOUND, 'Request for unknown model');
  });

  test("reports a model's failure, and serves the next request", async () => {
    await expectFailure(client().infer(pick(3)), status.INTERNAL, 'out of data bounds');
    const twenty = hex(vector('', 'FP32', [20]).bytes);
    expect(outputsOf(await client().infer(pick(1)))).toEqual({ picked: twenty });
  });
}
