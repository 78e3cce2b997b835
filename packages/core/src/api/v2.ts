import { z } from 'zod';

// The Open Inference Protocol. Tensor bodies have a reader of their own, so these only describe them.

const parameters = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).optional();
const tensorSpec = z.object({ name: z.string(), datatype: z.string(), shape: z.array(z.int()) });
const tensor = tensorSpec.extend({
  parameters,
  data: z.array(z.unknown()).optional().describe('Flat or nested. A binary tensor has none.'),
});
const origin = { id: z.string().optional(), model_name: z.string(), model_version: z.string() };

export const v2Error = z.object({ error: z.string() });

export const v2ServerMetadata = z.object({
  name: z.string(),
  version: z.string(),
  extensions: z.array(z.string()),
});

export const v2ModelMetadata = z.object({
  name: z.string(),
  versions: z.array(z.string()),
  platform: z.string(),
  inputs: z.array(tensorSpec),
  outputs: z.array(tensorSpec),
});

export const v2ModelConfig = z.looseObject({ name: z.string(), max_batch_size: z.int() });

export const v2Statistics = z.object({
  model_stats: z.array(z.looseObject({ name: z.string(), version: z.string() })),
});

export const v2IndexRequest = z.object({
  ready: z.boolean().default(false).describe('Lists only the models that are ready.'),
});

export const v2Index = z.array(
  z
    .object({ name: z.string(), version: z.string(), state: z.string(), reason: z.string() })
    .partial({ version: true, state: true, reason: true }),
);

export const v2InferRequest = z.object({
  id: z.string().optional(),
  parameters,
  inputs: z.array(tensor),
  outputs: z.array(z.object({ name: z.string(), parameters })).optional(),
});

export const v2InferReply = z.object({ ...origin, parameters, outputs: z.array(tensor) });

export const v2GenerateRequest = z.looseObject({
  id: z.string().optional(),
  text_input: z.string(),
  parameters,
});

export const v2GenerateReply = z.looseObject({ ...origin, text_output: z.string() });

const valueRange = z.string().transform((text, context): 'auto' | [number, number] => {
  if (text === 'auto') return text;
  const ends = text.split(',').map((end) => (end.trim() === '' ? Number.NaN : Number(end)));
  if (ends.length === 2 && ends.every(Number.isFinite)) return ends as [number, number];
  const message = 'expected auto, or two numbers such as -1,1';
  context.issues.push({ code: 'invalid_format', format: 'range', message, input: text });
  return z.NEVER;
});

export const v2InferOptions = z
  .object({
    input: z.string().describe('The input that a .npy body is for, if the model has several.'),
    output: z.string().describe('The output to make a file of, if there are several.'),
    range: valueRange.describe(
      'The values that become black and white, such as `-1,1`, or `auto`.',
    ),
    channels: z.enum(['rgb', 'bgr']).describe("The tensor's order of colours."),
    layout: z.enum(['chw', 'hwc']).describe('For a shape that reads as a picture both ways.'),
  })
  .partial();

export type V2InferOptions = z.output<typeof v2InferOptions>;

export type ModelMetadata = z.output<typeof v2ModelMetadata>;
