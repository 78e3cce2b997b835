import { z } from 'zod';
import { modelName, receipt, useCache } from './fields.ts';

export const maxEmbeddingInputs = 2048;

const tokenIds = z.array(z.int().min(0)).min(1);

export const embeddingOptions = z.object({
  model: modelName,
  encoding_format: z
    .enum(['float', 'base64'])
    .default('float')
    .describe('`base64` holds little-endian 32-bit floats.'),
  dimensions: z
    .int('expected a whole number from 1 up')
    .min(1)
    .optional()
    .describe('Keeps only this many numbers of each vector, for a model trained to allow that.'),
});

export const embeddingRequest = embeddingOptions.extend({
  input: z
    .union([
      z.string().min(1),
      z.array(z.string().min(1)).min(1).max(maxEmbeddingInputs),
      tokenIds,
      z.array(tokenIds).min(1).max(maxEmbeddingInputs),
    ])
    .describe("One text or many. Token ids are read as OpenAI's cl100k_base."),
});

export const embeddingReply = z.object({
  object: z.literal('list'),
  model: z.string(),
  usage: z.object({ prompt_tokens: z.int(), total_tokens: z.int() }),
  data: z.array(
    z.object({
      object: z.literal('embedding'),
      index: z.int(),
      truncated: z.literal(true).optional().describe("The text was cut to the model's limit."),
      embedding: z.union([z.array(z.number()), z.string()]),
    }),
  ),
});

export const embedTextRequest = z.object({
  text: z.string(),
  model: modelName,
  use_cache: useCache,
});

export const embedTextReply = z.object({
  embedding: z.array(z.number()),
  embedding_norm: z.number(),
  text: z.string(),
  status: z.literal('success'),
  ...receipt,
});

export type EmbeddingOptions = z.output<typeof embeddingOptions>;
export type EmbeddingReply = z.output<typeof embeddingReply>;
export type EmbedTextReply = z.output<typeof embedTextReply>;
