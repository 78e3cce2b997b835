import type { ModelInferRequest, ModelInferResponse } from '@conch/backend/protocol';
import { readInputs } from './inputs.ts';
import { deliver, readDestinations } from './outputs.ts';
import type { Repository } from './repository.ts';
import { onlyVersion } from './served-model.ts';
import type { SharedMemory } from './shared-memory.ts';

/**
 * Throws at once for a request that is refused, and rejects for one that fails after it was queued.
 * A stream reports the two differently.
 */
export type Infer = (
  request: ModelInferRequest,
  signal: AbortSignal,
) => Promise<ModelInferResponse>;

export function createInfer(repository: Repository, sharedMemory: SharedMemory): Infer {
  return (request, signal) => {
    const { modelName, modelVersion, id } = request;
    const served = repository.find(modelName, modelVersion);
    const { signature } = served.model;
    const lease = sharedMemory.lease();
    try {
      const inputs = readInputs(request, signature.inputs, lease);
      const destinations = readDestinations(request, signature.outputs, lease);
      return served
        .infer(inputs, [...destinations.keys()], signal)
        .then((outputs) => ({
          modelName,
          modelVersion: onlyVersion,
          id,
          parameters: {},
          ...deliver(outputs, destinations),
        }))
        .finally(lease.release);
    } catch (error) {
      lease.release();
      throw error;
    }
  };
}
