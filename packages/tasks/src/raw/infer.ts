import { type InferResponse, type Model, sequenceOf } from '@conch/backend';
import { ConchError } from '@conch/core';
import type { ExpectedOutput, TaskContext, UnaryCall } from '@conch/pipeline';
import { largeTensorBytes } from '@conch/pipeline/steps';
import { rawByteLength } from '@conch/tensor';
import { isNpy } from '@conch/tensor/npy';
import { batchedInputs, checkRequest, findTensor } from './check-request.ts';
import { readInfer, writeArray, writePicture } from './steps.ts';
import type { FinishedAnswer, InferInput, RawRequest } from './types.ts';
import { writeReply } from './write-reply.ts';

export async function readRequest(
  call: InferInput,
  model: Model,
  context: TaskContext,
): Promise<RawRequest> {
  if (model.decoupled) {
    throw new ConchError(
      'not_supported',
      `Model "${call.modelName}" is decoupled: it may answer many times, which /infer cannot carry. Use /generate_stream.`,
    );
  }
  const { body, jsonLength, options } = call;
  const toParse = jsonLength ?? body.length;
  const request = await context.step(
    readInfer,
    (inline) => {
      // A float is longer as text than as bytes, so the text's length is nearly always room enough.
      const room = inline || isNpy(body) ? undefined : call.borrow(toParse);
      return [{ body, jsonLength, input: options.input, room }, model] as const;
    },
    toParse,
  );
  if (call.format !== 'json') request.outputs = outputForFile(call, request, model);
  return request;
}

/** A step of a sequence changes the model's state, so it must reach the model every time. */
export function inferKey(
  { modelName, jsonLength, format, options, body }: InferInput,
  { parameters }: RawRequest,
): [string, Uint8Array] | undefined {
  if (sequenceOf(parameters)) return undefined;
  return [JSON.stringify({ modelName, jsonLength, format, options }), body];
}

export function inferCall(
  call: InferInput,
  request: RawRequest,
  model: Model,
  context: TaskContext,
): UnaryCall<FinishedAnswer> {
  const { format } = call;
  return {
    ...request,
    outputs: expectedOutputs(request, model),
    async decode(response) {
      const answer = await (format === 'json'
        ? writeReply(call, request, response, context)
        : writeFile({ ...call, format }, response, context));
      // Others get a cached answer too, and it may lie in memory that only this caller has borrowed.
      return [context.caches ? { ...answer, bytes: Buffer.from(answer.bytes) } : answer];
    },
  };
}

/** A file holds one tensor, so only that one is asked for. */
function outputForFile(call: InferInput, request: RawRequest, model: Model): RawRequest['outputs'] {
  const { output: name } = call.options;
  if (name === undefined) {
    assertOneOutput(request.outputs.length > 0 ? request.outputs : model.outputs);
    return request.outputs;
  }
  const named = request.outputs.find((output) => output.name === name);
  const outputs = [named ?? { name, parameters: {}, binary: false }];
  checkRequest({ ...request, outputs }, model);
  return outputs;
}

function assertOneOutput(outputs: readonly { name: string }[]): void {
  if (outputs.length <= 1) return;
  const names = outputs.map(({ name }) => name).join(', ');
  const message = `A file holds one output. Choose it with ?output=, from: ${names}.`;
  throw new ConchError('invalid_request', message, { param: 'output' });
}

async function writeFile(
  { format, options }: InferInput & { format: Exclude<InferInput['format'], 'json'> },
  { outputs }: InferResponse,
  context: TaskContext,
): Promise<FinishedAnswer> {
  // A plain server may declare no outputs, and may send more than it was asked for.
  if (options.output === undefined) assertOneOutput(outputs);
  const tensor = findTensor('output', options.output ?? outputs[0]?.name ?? '', outputs);
  const bytes = await (format === 'npy'
    ? context.step(writeArray, [tensor])
    : context.step(writePicture, [tensor, { ...options, format }]));
  return { kind: 'file', format, output: tensor.name, bytes };
}

/** The outputs to ask for, with the sizes that let large ones come back through shared memory. */
function expectedOutputs(request: RawRequest, model: Model): ExpectedOutput[] {
  const sizeOf = (name: string): number => {
    const spec = model.outputs.find((output) => output.name === name);
    // An output that outgrows its room is asked for again, which would advance a sequence twice.
    if (!spec || model.maxBatchSize === undefined || sequenceOf(request.parameters)) return 0;
    const batch = batchedInputs(request.inputs, model)[0]?.shape[0] ?? -1;
    const shape = model.maxBatchSize > 0 ? [batch, ...spec.shape.slice(1)] : spec.shape;
    return shape.includes(-1) ? 0 : rawByteLength({ ...spec, shape });
  };
  if (request.outputs.length > 0) {
    return request.outputs.map(({ name, parameters }) => ({
      name,
      parameters,
      byteLength: 'classification' in parameters ? 0 : sizeOf(name),
    }));
  }
  const all = model.outputs.map(({ name }) => ({ name, byteLength: sizeOf(name) }));
  return all.some(({ byteLength }) => byteLength >= largeTensorBytes) ? all : [];
}
