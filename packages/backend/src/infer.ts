import { metrics } from '@conch/telemetry';
import { status } from '@grpc/grpc-js';
import { backendError, failedWith, isServiceError, wasAnswered } from './errors.ts';
import { callInfer, type Inference } from './infer-call.ts';
import { fromMessage, type InferResponse } from './messages.ts';
import type { Server } from './server.ts';
import type { SharedMemory } from './shared-memory/shared-memory.ts';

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
  inference: Inference,
): Promise<InferResponse> {
  const { request, options } = inference;
  const file = request.slot?.file;
  if (!file || !(await sharedMemory.share(file, server))) {
    if (request.slot) metrics.sharedFallbacks.of().add();
    return fromMessage(await callInfer(server, inference));
  }
  options.signal?.throwIfAborted();
  const message = await callInfer(server, inference, file.name).catch((error: unknown) => {
    if (!wasAnswered(error)) file.abandoned = true;
    throw error;
  });
  return fromMessage(message, request.outputs);
}
