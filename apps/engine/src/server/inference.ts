import type { ModelInferRequest, ModelInferResponse } from '@conch/backend/protocol';
import { readInputs } from './inputs.ts';
import { onlyVersion } from './model-instance.ts';
import { deliver, readDestinations } from './outputs.ts';
import type { Repository } from './repository.ts';
import type { RegionRegistry } from './shared-memory.ts';

export interface InferResult {
  response: ModelInferResponse;
  final: boolean;
}

/**
 * Throws at once for a request that is refused. One that fails after it was queued throws from its
 * answers, which must be read. A stream reports the two differently.
 */
export type Infer = (
  request: ModelInferRequest,
  signal: AbortSignal,
) => { decoupled: boolean; answers: AsyncIterable<InferResult> };

export function createInfer(repository: Repository, sharedMemory: RegionRegistry): Infer {
  return (request, signal) => {
    const { modelName, modelVersion, id, parameters } = request;
    const instance = repository.find(modelName, modelVersion);
    const { model } = instance;
    const lease = sharedMemory.lease();
    try {
      const inputs = readInputs(request, model, lease);
      const destinations = readDestinations(request, model.signature.outputs, lease);
      const answers = async function* (): AsyncIterable<InferResult> {
        try {
          const names = [...destinations.keys()];
          for await (const { outputs, final } of instance.run(inputs, parameters, names, signal)) {
            const wanted = outputs.filter(({ name }) => destinations.has(name));
            const header = { modelName, modelVersion: onlyVersion, id, parameters: {} };
            yield { response: { ...header, ...deliver(wanted, destinations) }, final };
          }
        } finally {
          lease.release();
        }
      };
      return { decoupled: model.decoupled, answers: answers() };
    } catch (error) {
      lease.release();
      throw error;
    }
  };
}
