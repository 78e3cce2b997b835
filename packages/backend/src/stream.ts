import { ConchError } from '@conch/core';
import type { Model } from './catalog.ts';
import { backendError, inBandError, unreadable } from './errors.ts';
import {
  ModelStreamInferResponse,
  GRPCInferenceServiceService as service,
} from './generated/inference.ts';
import { type Batches, Inbox } from './inbox.ts';
import { fromMessage, type InferRequest, type InferResponse, toMessage } from './messages.ts';
import { ResponseTemplate } from './response-template.ts';
import { sequenceOf } from './sequences.ts';
import type { Server } from './server.ts';

/**
 * A model's responses to one request, in batches of those that arrived together. It ends only
 * after the final response, and rejects otherwise. Leaving it early cancels the request.
 */
export type Responses = Batches<InferResponse>;

/** A stream whose first response has arrived. `responses` begins with it. */
export interface Streamed {
  first: InferResponse | undefined;
  responses: Responses;
}

/** When a reader stops early, as at a stop string, the model often ends by itself within this time. */
const graceMs = 100;

const modelStreamInfer = {
  ...service.modelStreamInfer,
  responseDeserialize: (message: Buffer) => message,
};

/** Each request has a call of its own, because Triton can cancel only a whole call. */
export async function streamOn(
  server: Server,
  model: Model,
  request: InferRequest,
  signal: AbortSignal,
): Promise<Streamed> {
  signal.throwIfAborted();
  let finished = false;
  // Triton 2.51 can crash when a cancellation meets a final response, so none is sent needlessly.
  const cancel = (): void => {
    if (!finished) cancelCall();
  };
  const inbox = new Inbox<InferResponse>(() => setTimeout(cancel, graceMs).unref());
  const fail = (error: unknown): void => {
    inbox.end(error);
    cancel();
  };
  const onAbort = (): void => fail(signal.reason);

  let template: ResponseTemplate | undefined;
  const onMessage = (message: Buffer): void => {
    const similar = template?.read(message);
    if (similar) inbox.push(similar);
    else onNewKind(message);
  };
  const onNewKind = (message: Buffer): void => {
    const { errorMessage, inferResponse } = decode(message);
    const final = inferResponse?.parameters.triton_final_response?.boolParam;
    // A refusal carries no such flag, and nothing follows it. After a later error, more may.
    finished ||= final ?? (errorMessage !== '' || !model.decoupled);
    if (errorMessage) throw inBandError(errorMessage);
    if (inferResponse?.outputs.length) {
      const response = fromMessage(inferResponse);
      if (!finished) template = ResponseTemplate.of(message, response);
      inbox.push(response);
    }
    if (finished) inbox.end();
  };

  // Without this, a model that finishes with a bare flag would finish unseen.
  const parameters = {
    ...request.parameters,
    triton_enable_empty_final_response: { boolParam: true },
  };
  const transport = sequenceOf(parameters) ? server.channel : server.nextHttp2Channel();
  const cancelCall = transport.stream(
    modelStreamInfer,
    toMessage(model, { ...request, parameters }),
    {
      headers: request.headers,
      onMessage(message) {
        try {
          onMessage(message);
        } catch (error) {
          fail(error);
        }
      },
      onEnd(error) {
        server.load--;
        signal.removeEventListener('abort', onAbort);
        inbox.end(error ? backendError(error) : unfinished);
      },
    },
  );
  server.load++;
  signal.addEventListener('abort', onAbort);
  return { first: await inbox.first(), responses: inbox.read };
}

function decode(message: Buffer): ModelStreamInferResponse {
  try {
    return ModelStreamInferResponse.decode(message);
  } catch (cause) {
    throw unreadable(cause);
  }
}

const unfinished = new ConchError(
  'backend_error',
  'The backend closed the stream before its final response.',
);
