import { once, setMaxListeners } from 'node:events';
import {
  type ModelInferRequest,
  ModelInferResponse,
  type ModelStreamInferResponse,
} from '@conch/backend/protocol';
import { messageOf } from '@conch/core';
import type { ServerDuplexStream } from '@grpc/grpc-js';
import type { Infer, InferResult } from './inference.ts';
import { onlyVersion } from './model-instance.ts';
import { StatusError } from './status.ts';

type InferStream = ServerDuplexStream<ModelInferRequest, ModelStreamInferResponse>;

/**
 * Answers a stream's requests in order, except that a decoupled model's responses interleave. Ends
 * the stream once the client has no more requests and all are answered.
 */
export async function serveStream(call: InferStream, infer: Infer): Promise<void> {
  const endOnFailure = call.metadata.get('triton_grpc_error')[0] === 'true';
  const ending = new AbortController();
  const { signal } = ending;
  setMaxListeners(0, signal); // one for each request in flight
  call.once('cancelled', () => ending.abort());

  const endWith = (error: unknown): void => {
    if (!signal.aborted) call.emit('error', StatusError.from(error));
    ending.abort();
  };

  /** As in Triton, a slow reader does not slow a generation: its responses wait in the call. */
  const relay = async (
    { id, modelName }: ModelInferRequest,
    answers: AsyncIterable<InferResult>,
  ) => {
    try {
      for await (const { response, final } of answers) {
        signal.throwIfAborted();
        call.write({ errorMessage: '', inferResponse: { ...response, ...marked(final) } });
      }
    } catch (error) {
      if (endOnFailure || signal.aborted) return endWith(error);
      call.write(failure(error, { id, modelName, modelVersion: onlyVersion, ...marked(true) }));
    }
  };

  const running = new Set<Promise<void>>();
  const serve = async (request: ModelInferRequest): Promise<void> => {
    try {
      const { decoupled, answers } = infer(request, signal);
      const relaying = relay(request, answers).finally(() => running.delete(relaying));
      running.add(relaying);
      if (!decoupled) await relaying;
    } catch (refusal) {
      call.write(failure(refusal, { id: request.id }));
    }
  };

  try {
    for await (const request of call.iterator({ destroyOnReturn: false })) {
      signal.throwIfAborted();
      await serve(request);
      if (call.writableNeedDrain) await once(call, 'drain', { signal });
    }
    await Promise.all(running);
    if (!signal.aborted) call.end();
  } catch (error) {
    endWith(error);
  }
}

function marked(final: boolean): Pick<ModelInferResponse, 'parameters'> {
  return { parameters: { triton_final_response: { boolParam: final } } };
}

function failure(error: unknown, fields: Partial<ModelInferResponse>): ModelStreamInferResponse {
  return { errorMessage: messageOf(error), inferResponse: ModelInferResponse.create(fields) };
}
