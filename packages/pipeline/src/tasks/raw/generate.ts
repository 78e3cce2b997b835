import { enough, type InferResponse, type Model, type Responses } from '@conch/backend';
import { ConchError, type Feed } from '@conch/core';
import type { Run } from '../../run.ts';
import { GenerateWriter } from './generate-writer.ts';
import { inlineReadBytes } from './infer.ts';
import { readGenerateRequest } from './read-request.ts';
import type { GenerateCall, RawAnswer, RawRequest } from './types.ts';

/** Triton's generate extension: inputs and outputs as the members of one flat JSON object. */
export async function generate(call: GenerateCall, model: Model, run: Run): Promise<RawAnswer> {
  const request =
    call.body.length <= inlineReadBytes
      ? await run.inline('encode', () => readGenerateRequest(call.body, model))
      : await run.inWorker('encode', (work) => work('readGenerateRequest', call.body, model));
  const responses = await ask(request, model, run);
  const writer = new GenerateWriter(call.modelName, request);
  if (call.verb === 'generate_stream') return { kind: 'events', events: events(responses, writer) };
  return { kind: 'body', bytes: Buffer.from(writer.whole(await onlyResponse(responses))) };
}

async function ask(
  { id, parameters, inputs }: RawRequest,
  model: Model,
  run: Run,
): Promise<Responses> {
  const { timeout } = run.limits;
  if (model.decoupled)
    return run.stream({ id, parameters, inputs }, { first_token: timeout, silence: timeout });
  // A plain call, which servers without streaming can answer too.
  const decode = async (answer: InferResponse): Promise<InferResponse> => answer;
  const answer = await run.send({ id, parameters, inputs, outputs: [], decode });
  return async (take) => void take([answer]);
}

function events(responses: Responses, writer: GenerateWriter): Feed<string[]> {
  return async (take) => {
    await responses((batch) => void take(batch.map((response) => writer.part(response))));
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
