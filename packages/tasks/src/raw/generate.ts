import { enough, type InferResponse, type Model, type Responses } from '@conch/backend';
import { ConchError, type Feed } from '@conch/core';
import type { Call, TaskContext } from '@conch/pipeline';
import { GenerateWriter } from './generate-writer.ts';
import type { GenerateInput, RawAnswer, RawRequest } from './types.ts';

/** Triton's generate extension: inputs and outputs as the members of one flat JSON object. */
export function generateCall(
  input: GenerateInput,
  request: RawRequest,
  model: Model,
  { limits: { timeout } }: TaskContext,
): Call<RawAnswer> {
  const writer = new GenerateWriter(input, request);
  const decode = async (responses: Responses): Promise<RawAnswer> =>
    input.verb === 'generate_stream'
      ? { kind: 'events', events: events(responses, writer) }
      : { kind: 'body', bytes: Buffer.from(writer.write(await onlyResponse(responses))) };
  const { id, parameters, inputs } = request;
  const call = { id, parameters, inputs, outputs: [] };
  if (model.decoupled)
    return { ...call, timeouts: { first_token: timeout, silence: timeout }, decode };
  // A plain call, which servers without streaming can answer too.
  return {
    ...call,
    decode: async (only: InferResponse) => [await decode(async (take) => void take([only]))],
  };
}

function events(responses: Responses, writer: GenerateWriter): Feed<string[]> {
  return async (take) => {
    await responses((batch) => void take(batch.map((response) => writer.write(response))));
    take(writer.rest());
  };
}

async function onlyResponse(responses: Responses): Promise<InferResponse> {
  const received: InferResponse[] = [];
  await responses((batch) => (received.push(...batch) > 1 ? enough : undefined));
  const [only, another] = received;
  if (only && !another) return only;
  throw new ConchError(
    'invalid_request',
    `/generate carries one response, and the model sent ${only ? 'several' : 'none'}. Use /generate_stream.`,
  );
}
