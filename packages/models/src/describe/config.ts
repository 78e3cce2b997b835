// transformers' config.json, and what several architectures read from it.
import { z } from 'zod';
import type { ModelFolder } from '../model-folder.ts';
import type { Description } from './description.ts';

export const configFile = 'config.json';

export const transformersConfig = z.looseObject({
  architectures: z.array(z.string()).default([]),
  model_type: z.string().optional(),
  id2label: z.record(z.string(), z.unknown()).optional(),
  problem_type: z.string().optional(),
  is_encoder_decoder: z.boolean().optional(),
  max_position_embeddings: z.int().optional(),
  pad_token_id: z.int().optional(),
  num_channels: z.int().optional(),
});

export type Config = z.output<typeof transformersConfig>;

/** What each row of the table of architectures is handed. */
export interface Reading {
  model: ModelFolder;
  config: Config;
  description: Description;
}

/** transformers leaves `id2label` out of a model that has its default of two. */
export function labelCount({ id2label }: Config): number {
  return id2label ? Object.keys(id2label).length : 2;
}

export function describeLabels({ model, config, description }: Reading): void {
  const labels = config.id2label ? model.find(configFile) : ['LABEL_0', 'LABEL_1'];
  description.set(configFile, { labels });
}

/** Names the first of these outputs that the graph has, where there is a choice. */
export function describeOutput({ model, description }: Reading, ...names: string[]): boolean {
  const outputs = model.graph?.outputs ?? [];
  const output = names.find((wanted) => outputs.some(({ name }) => name === wanted));
  if (outputs.length > 1) description.set('the ONNX file', { output });
  return output !== undefined;
}
