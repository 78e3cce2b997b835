import {
  InferTensor,
  type ModelInferRequest,
  type ModelInferResponse,
} from '@conch/backend/protocol';
import { type FileRange, type TensorSpec, writeStorage } from '@conch/tensor';
import { status } from '@grpc/grpc-js';
import type { OutputTensor } from '../model.ts';
import { listNames } from './inputs.ts';
import type { Lease } from './shared-memory.ts';
import { invalidArgument, StatusError, unimplemented } from './status.ts';

/** The outputs that a request wants, each with its place in shared memory if it has one. */
export type Destinations = Map<string, FileRange | undefined>;

export function readDestinations(
  { modelName, outputs }: ModelInferRequest,
  specs: readonly TensorSpec[],
  lease: Lease,
): Destinations {
  if (outputs.length === 0) return new Map(specs.map(({ name }) => [name, undefined]));
  return new Map(
    outputs.map((output) => {
      const { name, parameters } = output;
      if (!specs.some((spec) => spec.name === name)) {
        throw invalidArgument(
          `unexpected inference output '${name}' for model '${modelName}', ` +
            `which gives ${listNames(specs)}`,
        );
      }
      if (parameters.classification) {
        throw unimplemented(
          `output '${name}' asks for the classification extension, which the engine lacks`,
        );
      }
      return [name, lease.locate(output)];
    }),
  );
}

/** Writes the outputs that belong in shared memory, and gives the rest as a response's fields. */
export function deliver(
  outputs: readonly OutputTensor[],
  destinations: Destinations,
): Pick<ModelInferResponse, 'outputs' | 'rawOutputContents'> {
  return {
    outputs: outputs.map(({ name, datatype, shape }) =>
      InferTensor.create({ name, datatype, shape: [...shape] }),
    ),
    rawOutputContents: outputs.map(({ name, data }) => {
      const range = destinations.get(name);
      if (!range) return data;
      if (data.length > range.byteLength) {
        throw new StatusError(
          status.INTERNAL,
          `shared memory size specified with the request for output '${name}' ` +
            `(${range.byteLength} bytes) should be at least ${data.length} bytes`,
        );
      }
      writeStorage(range, data);
      return new Uint8Array();
    }),
  };
}
