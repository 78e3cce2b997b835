import { once } from 'node:events';
import {
  type ModelInferRequest,
  ModelInferResponse,
  type ModelStreamInferResponse,
} from '@conch/backend/protocol';
import { messageOf } from '@conch/core';
import type { ServerDuplexStream } from '@grpc/grpc-js';
import type { Infer } from './inference.ts';
import { onlyVersion } from './served-model.ts';
import { StatusError } from './status.ts';

type Call = ServerDuplexStream<ModelInferRequest, ModelStreamInferResponse>;

const final = { triton_final_response: { boolParam: true } };

/** Answers a stream's requests in order, and ends it once the client has no more. */
export async function serveStream(call: Call, infer: Infer, signal: AbortSignal): Promise<void> {
  const endOnFailure = call.metadata.get('triton_grpc_error')[0] === 'true';

  const answer = (request: ModelInferRequest): Promise<ModelStreamInferResponse> => {
    const { id, modelName } = request;
    try {
      return infer(request, signal).then(
        (response) => ({ errorMessage: '', inferResponse: { ...response, parameters: final } }),
        (error) => {
          if (endOnFailure) throw error;
          return failure(error, { id, modelName, modelVersion: onlyVersion, parameters: final });
        },
      );
    } catch (refusal) {
      return Promise.resolve(failure(refusal, { id }));
    }
  };

  try {
    for await (const request of call.iterator({ destroyOnReturn: false })) {
      if (!call.write(await answer(request))) await once(call, 'drain', { signal });
    }
    call.end();
  } catch (error) {
    if (!signal.aborted) call.emit('error', StatusError.from(error));
  }
}

function failure(error: unknown, fields: Partial<ModelInferResponse>): ModelStreamInferResponse {
  return { errorMessage: messageOf(error), inferResponse: ModelInferResponse.create(fields) };
}
