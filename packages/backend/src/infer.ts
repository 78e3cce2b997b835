import { metrics } from '@conch/telemetry';
import { status } from '@grpc/grpc-js';
import type { CallOptions } from './channel.ts';
import { backendError, failedWith, isServiceError, wasAnswered } from './errors.ts';
import { callInfer } from './infer-call.ts';
import {
  fromMessage,
  type InferRequest,
  type InferResponse,
  type ModelName,
  toMessage,
} from './messages.ts';
import type { Server } from './server.ts';
import type { SharedMemory } from './shared-memory/shared-memory.ts';

export interface Inference {
  model: ModelName;
  request: InferRequest;
  options: CallOptions;
}

/** One inference on one server. It is tried again if the server lost the region, or an output outgrew its room. */
export async function inferOn(
  server: Server,
  sharedMemory: SharedMemory,
  inference: Inference,
): Promise<InferResponse> {
  server.load++;
  try {
    return await attempt(server, sharedMemory, inference).catch((error: unknown) => {
      const { request } = inference;
      if (failedWith(error, status.NOT_FOUND, 'shared memory region')) {
        server.regions.invalidateAll();
        return attempt(server, sharedMemory, inference);
      }
      if (
        isServiceError(error) &&
        error.details.includes('should be at least') &&
        request.outputs?.some(({ target }) => target)
      ) {
        const outputs = request.outputs.map((output) => ({ ...output, target: undefined }));
        return attempt(server, sharedMemory, { ...inference, request: { ...request, outputs } });
      }
      throw error;
    });
  } catch (error) {
    throw backendError(error);
  } finally {
    server.load--;
  }
}

async function attempt(
  server: Server,
  sharedMemory: SharedMemory,
  { model, request, options: given }: Inference,
): Promise<InferResponse> {
  const { signal, deadline } = given;
  const options = { signal, deadline, headers: request.headers };
  const file = request.slot?.file;
  if (!file || !(await sharedMemory.share(file, server))) {
    if (request.slot) metrics.sharedFallbacks.of().add();
    return fromMessage(await callInfer(server, toMessage(model, request), options));
  }
  options.signal?.throwIfAborted();
  const message = await callInfer(server, toMessage(model, request, file.name), options).catch(
    (error: unknown) => {
      if (!wasAnswered(error)) file.abandoned = true;
      throw error;
    },
  );
  return fromMessage(message, request.outputs);
}
