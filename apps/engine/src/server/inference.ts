import type { ModelInferRequest, ModelInferResponse } from '@conch/backend/protocol';
import { readInputs } from './inputs.ts';
import { deliver, readDestinations } from './outputs.ts';
import type { Repository } from './repository.ts';
import { onlyVersion } from './served-model.ts';
import type { SharedMemory } from './shared-memory.ts';

export interface Answer {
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
) => { decoupled: boolean; answers: AsyncIterable<Answer> };

export function createInfer(repository: Repository, sharedMemory: SharedMemory): Infer {
  return (request, signal) => {
    const { modelName, modelVersion, id, parameters } = request;
    const served = repository.find(modelName, modelVersion);
    const { model } = served;
    const lease = sharedMemory.lease();
    try {
      const inputs = readInputs(request, model, lease);
      const destinations = readDestinations(request, model.signature.outputs, lease);
      const answers = async function* (): AsyncIterable<Answer> {
        try {
          for await (const part of served.run(
            inputs,
            parameters,
            [...destinations.keys()],
            signal,
          )) {
            const wanted = part.outputs.filter(({ name }) => destinations.has(name));
            const header = { modelName, modelVersion: onlyVersion, id, parameters: {} };
            yield { response: { ...header, ...deliver(wanted, destinations) }, final: part.final };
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
