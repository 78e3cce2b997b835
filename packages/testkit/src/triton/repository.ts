import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Datatype } from '@conch/tensor';
import { inCheckout } from '../checkout.ts';

export interface ModelTensor {
  name: string;
  datatype: Datatype;
  /** As in Triton's configuration: without the batch dimension if the model has `maxBatchSize`. */
  dims: number[];
  optional?: boolean;
}

export interface TritonModel {
  name: string;
  /** A file in packages/testkit/models, or an absolute path. An ensemble has none. */
  script?: string;
  inputs: ModelTensor[];
  outputs: ModelTensor[];
  maxBatchSize?: number;
  decoupled?: boolean;
  /** All are served. The default is version 1 alone. */
  versions?: number[];
  /** How many requests run at once. Each instance is a Python process. */
  instances?: number;
  parameters?: Record<string, string | number>;
  /** Appended to config.pbtxt. */
  config?: string;
}

/** Writes or replaces a model. A running Triton sees it when it next polls or is told to load. */
export async function writeModel(repository: string, model: TritonModel): Promise<void> {
  const script = model.script && resolve(inCheckout('packages/testkit/models'), model.script);
  for (const version of model.versions ?? [1]) {
    const folder = join(repository, model.name, String(version));
    await mkdir(folder, { recursive: true });
    if (script) await copyFile(script, join(folder, 'model.py'));
  }
  await writeFile(join(repository, model.name, 'config.pbtxt'), formatConfig(model));
}

function formatConfig(model: TritonModel): string {
  return [
    model.script ? 'backend: "python"' : 'platform: "ensemble"',
    `max_batch_size: ${model.maxBatchSize ?? 0}`,
    ...model.inputs.map((tensor) => `input ${formatTensor(tensor)}`),
    ...model.outputs.map((tensor) => `output ${formatTensor(tensor)}`),
    model.script ? `instance_group { kind: KIND_CPU count: ${model.instances ?? 1} }` : '',
    'version_policy { all {} }',
    model.decoupled ? 'model_transaction_policy { decoupled: true }' : '',
    ...Object.entries(model.parameters ?? {}).map(
      ([key, value]) => `parameters { key: ${quote(key)} value { string_value: ${quote(value)} } }`,
    ),
    model.config ?? '',
  ].join('\n');
}

function formatTensor({ name, datatype, dims, optional }: ModelTensor): string {
  const type = datatype === 'BYTES' ? 'STRING' : datatype;
  return `{ name: ${quote(name)} data_type: TYPE_${type} dims: [${dims}]${optional ? ' optional: true' : ''} }`;
}

function quote(value: string | number): string {
  return JSON.stringify(String(value));
}
