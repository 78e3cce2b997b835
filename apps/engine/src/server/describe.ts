import { createRequire } from 'node:module';
import {
  type DataType,
  ModelConfig,
  ModelMetadataResponse,
  type ServerMetadataResponse,
} from '@conch/backend/protocol';
import type { TensorSpec } from '@conch/tensor';
import { type ModelInstance, onlyVersion } from './model-instance.ts';

const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };

export const serverMetadata: ServerMetadataResponse = {
  name: 'conch-engine',
  version,
  extensions: ['model_repository', 'model_configuration', 'system_shared_memory', 'statistics'],
};

export function modelMetadata({ name, model }: ModelInstance): ModelMetadataResponse {
  const describe = (spec: TensorSpec) => ({ ...spec, shape: [...spec.shape] });
  return ModelMetadataResponse.create({
    name,
    versions: [onlyVersion],
    platform: model.platform,
    inputs: model.signature.inputs.map(describe),
    outputs: model.signature.outputs.map(describe),
  });
}

/** The engine never merges requests, so `max_batch_size` is 0 and `dims` is the whole shape. */
export function modelConfig({ name, model, revision }: ModelInstance): ModelConfig {
  const describe = ({ name, datatype, shape }: TensorSpec) => ({
    name,
    dataType: `TYPE_${datatype === 'BYTES' ? 'STRING' : datatype}` as const satisfies DataType,
    dims: [...shape],
  });
  return ModelConfig.create({
    name,
    platform: model.platform,
    backend: model.backend,
    input: model.signature.inputs.map((input) => ({
      ...describe(input),
      optional: model.optionalInputs?.has(input.name) ?? false,
    })),
    output: model.signature.outputs.map(describe),
    parameters: { revision: { stringValue: revision } },
    modelTransactionPolicy: { decoupled: model.decoupled },
  });
}
