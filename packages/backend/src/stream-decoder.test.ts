import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ModelStreamInferResponse } from './generated/inference.ts';
import { streamDecoder } from './stream-decoder.ts';

const response = fc.record({
  modelName: fc.constant('m'),
  parameters: fc.constantFrom({}, { triton_final_response: { boolParam: false } }),
  outputs: fc.array(fc.constant({ name: 'a', datatype: 'BYTES', shape: [1] }), { maxLength: 2 }),
  rawOutputContents: fc.array(fc.uint8Array({ maxLength: 200, size: 'max' }), { maxLength: 2 }),
});
const message = fc
  .record({
    errorMessage: fc.constantFrom('', '', '', 'no'),
    inferResponse: fc.option(response, { nil: undefined }),
  })
  .map((fields) =>
    Buffer.from(ModelStreamInferResponse.encode(ModelStreamInferResponse.create(fields)).finish()),
  );

test('agrees with the generated decoder on any run of messages', async () => {
  const property = fc.property(fc.array(message, { maxLength: 20, size: 'max' }), (messages) => {
    expect(messages.map(streamDecoder())).toEqual(
      messages.map((bytes) => ModelStreamInferResponse.decode(bytes)),
    );
  });
  await fc.assert(property, { seed: 1 });
});
