import { z } from 'zod';
import { modelCacheSettings } from './cache.ts';
import { count } from './values.ts';

const nameOrNumber = z.union([z.string(), z.int()]).transform(String).optional();

const common = {
  from: z
    .string()
    .min(1)
    .optional()
    .describe(
      'A hub name, folder or file that supplies every key not written here. See [Models](models.md).',
    ),
  revision: nameOrNumber.describe(
    "Names the weights in cache keys. Defaults to a pulled model's commit.",
  ),
  concurrency: count
    .optional()
    .describe(
      'The most requests, and the most streams, that the model may have in one process. See [Limits](limits.md).',
    ),
  model: z
    .string()
    .min(1)
    .optional()
    .describe("The server's name for the model. Defaults to the key."),
  version: nameOrNumber.describe("The version to call. Defaults to the server's choice."),
  cache: modelCacheSettings,
};

/** What every model's settings have, whatever its task adds. */
export type ModelSettings = z.output<z.ZodObject<typeof common>> & { task: string };

/** A task's part in conch.yaml. */
export interface TaskSettings {
  name: string;
  /** Made with `taskSettings`. `folder` is where relative paths start. */
  settings(folder: string): z.ZodObject;
  /** Whether an entry that names another task can only mean this one. */
  claims?(given: Record<string, unknown>): boolean;
}

/** A model's entry: its task, the keys that all models have, and the task's own. */
export function taskSettings<const Name extends string, Own extends z.ZodRawShape>(
  task: Name,
  own: Own,
) {
  return z.strictObject({ task: z.literal(task), ...common, ...own });
}

export function modelSettings(folder: string, tasks: readonly TaskSettings[]) {
  const byTask = tasks.map(({ settings }) => settings(folder)) as [z.ZodObject];
  const claimed = (given: unknown): unknown => {
    const task = tasks.find(({ claims }) => claims?.(Object(given)))?.name;
    return task ? { ...Object(given), task } : given;
  };
  const schema: z.ZodType = z.preprocess(claimed, z.discriminatedUnion('task', byTask));
  return schema as z.ZodType<ModelSettings>;
}

export const outputName = z
  .string()
  .min(1)
  .optional()
  .describe('The output to read, if the model has several.');

export const normalizeVectors = z
  .boolean()
  .default(true)
  .describe('Whether vectors are scaled to length 1.');
