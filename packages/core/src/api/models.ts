import { z } from 'zod';

export const modelEntry = z.object({
  id: z.string(),
  object: z.literal('model'),
  created: z.int().describe('When this gateway started.'),
  owned_by: z.string(),
  task: z.string(),
});

export const modelList = z.object({ object: z.literal('list'), data: z.array(modelEntry) });

const modelUsage = z.object({
  model: z.string(),
  task: z.string(),
  input: z.enum(['image', 'text', 'json', 'tensors']),
  path: z.string().describe('The route to call.'),
  example: z.unknown().optional().describe('A JSON body for that route, unless it takes a photo.'),
  options: z.looseObject({}).describe("The JSON Schema of the task's options."),
});

export const usageList = z.object({ data: z.array(modelUsage) });

export const purgeReply = z.object({
  purged: z.array(z.string()).describe('The model, and any others that use the same weights.'),
});

export type PurgeReply = z.output<typeof purgeReply>;
export type ModelEntry = z.output<typeof modelEntry>;
export type ModelList = z.output<typeof modelList>;
export type ModelUsage = z.output<typeof modelUsage>;
