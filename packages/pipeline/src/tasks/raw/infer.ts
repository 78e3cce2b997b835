import { type InferResponse, type Model, sequenceOf } from '@conch/backend';
import { ConchError } from '@conch/core';
import { rawByteLength } from '@conch/tensor';
import { isNpy } from '@conch/tensor/npy';
import type { Run } from '../../run.ts';
import { type ExpectedOutput, largeTensorBytes } from '../../slot-layout.ts';
import { batchedInputs, checkRequest, findTensor } from './check-request.ts';
import { readInferRequest } from './read-request.ts';
import type { FinishedAnswer, InferCall, RawRequest } from './types.ts';
import { writeReply } from './write-reply.ts';

/** This much is read in less time than a thread hop takes. */
export const inlineReadBytes = 16 * 1024;

export async function infer(call: InferCall, model: Model, run: Run): Promise<FinishedAnswer> {
  if (model.decoupled) {
    throw new ConchError(
      'not_supported',
      `Model "${call.modelName}" is decoupled: it may answer many times, which /infer cannot carry. Use /generate_stream.`,
    );
  }
  const request = await read(call, model, run);
  const { format } = call;
  if (format !== 'json') request.outputs = outputForFile(call, request, model);
  const { id, parameters, inputs } = request;
  const send = (run: Run): Promise<FinishedAnswer> =>
    run.send({
      id,
      parameters,
      inputs,
      outputs: expectedOutputs(request, model),
      decode: (response) =>
        format === 'json'
          ? writeReply(call, request, response, run)
          : writeFile({ ...call, format }, response, run),
    });
  // A step of a sequence changes the model's state, so it must reach the model every time.
  if (!run.caches || sequenceOf(parameters)) return send(run);

  const { modelName, jsonLength, options, body } = call;
  return run.cached(
    [JSON.stringify({ modelName, jsonLength, format, options }), body],
    async (run) => {
      const answer = await send(run);
      // Others get this answer too, and it may lie in memory that only this caller has borrowed.
      return { ...answer, bytes: Buffer.from(answer.bytes) };
    },
  );
}

function read(call: InferCall, model: Model, run: Run): Promise<RawRequest> {
  const { body, jsonLength } = call;
  const given = { body, jsonLength, input: call.options.input, room: undefined };
  const toParse = jsonLength ?? body.length;
  if (toParse <= inlineReadBytes) return run.inline('encode', () => readInferRequest(given, model));
  return run.inWorker('encode', (work) => {
    // A float is longer as text than as bytes, so the text's length is nearly always room enough.
    const room = isNpy(body) ? undefined : call.borrow(toParse);
    return work('readInferRequest', { ...given, room }, model);
  });
}

/** A file holds one tensor, so only that one is asked for. */
function outputForFile(call: InferCall, request: RawRequest, model: Model): RawRequest['outputs'] {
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
  { format, options }: InferCall & { format: Exclude<InferCall['format'], 'json'> },
  { outputs }: InferResponse,
  run: Run,
): Promise<FinishedAnswer> {
  // A plain server may declare no outputs, and may send more than it was asked for.
  if (options.output === undefined) assertOneOutput(outputs);
  const tensor = findTensor('output', options.output ?? outputs[0]?.name ?? '', outputs);
  const bytes = await run.inWorker<Uint8Array>('decode', (work) =>
    format === 'npy'
      ? work('writeNpy', tensor)
      : work('tensorToPicture', tensor, { ...options, format }),
  );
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
