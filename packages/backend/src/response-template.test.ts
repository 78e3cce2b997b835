import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ModelStreamInferResponse } from './generated/inference.ts';
import { fromMessage } from './messages.ts';
import { ResponseTemplate } from './response-template.ts';

const outputs = [
  { name: 'text', datatype: 'BYTES', shape: [1] },
  { name: 'count', datatype: 'INT32', shape: [1] },
];
const usual = { outputs, rawOutputContents: [Buffer.from('a'), Buffer.alloc(4)] };

function encode(inferResponse, errorMessage = '') {
  const message = ModelStreamInferResponse.create({ errorMessage, inferResponse });
  return Buffer.from(ModelStreamInferResponse.encode(message).finish());
}
const decode = (bytes) => fromMessage(ModelStreamInferResponse.decode(bytes).inferResponse);
const template = ResponseTemplate.of(encode(usual), decode(encode(usual)));

test('reads any contents as the generated decoder does', async () => {
  const text = fc.uint8Array({ maxLength: 20_000, size: 'max' });
  const count = fc.uint8Array({ minLength: 4, maxLength: 4 });
  const property = fc.property(fc.tuple(text, count), (rawOutputContents) => {
    const message = encode({ outputs, rawOutputContents });
    expect(template.read(message)).toEqual(decode(message));
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test.each([
  ['an error', encode(usual, 'no')],
  ['a parameter', encode({ ...usual, parameters: { triton_final_response: { boolParam: true } } })],
  ['another shape', encode({ ...usual, outputs: [{ ...outputs[0], shape: [2] }, outputs[1]] })],
  ['a wrong size', encode({ outputs, rawOutputContents: [Buffer.alloc(1), Buffer.alloc(3)] })],
  ['too few contents', encode({ outputs, rawOutputContents: [Buffer.alloc(1)] })],
  ['too many', encode({ outputs, rawOutputContents: Array(3).fill(Buffer.alloc(4)) })],
  ['its end cut off', encode(usual).subarray(0, -1)],
  ['nothing', Buffer.alloc(0)],
])('leaves a message with %s to the generated decoder', (_, message) => {
  expect(template.read(message)).toBeUndefined();
});

test('a response with typed contents makes no template', () => {
  const message = encode({ outputs: [{ ...outputs[1], contents: { intContents: [7] } }] });
  expect(ResponseTemplate.of(message, decode(message))).toBeUndefined();
});
