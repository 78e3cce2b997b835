import { modelName } from '@conch/core/api';
import { normalizeVectors, taskSettings } from '@conch/core/settings';
import { z } from 'zod';
import type { Contract } from '../contract.ts';
import { textSettings, wasTruncated } from '../text/settings.ts';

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
  input_type: z
    .string()
    .nullish()
    .describe(
      "`query`, `document` or `passage`: which of the model's prompts goes before each text.",
    ),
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

const embedding = z.object({
  object: z.literal('embedding'),
  index: z.int(),
  truncated: wasTruncated,
  embedding: z.union([z.array(z.number()), z.string()]),
});

export const embeddingReply = z.object({
  object: z.literal('list'),
  model: z.string(),
  usage: z.object({ prompt_tokens: z.int(), total_tokens: z.int() }),
  data: z.array(embedding),
});

export const contract = {
  name: 'embed',
  url: import.meta.url,
  settings: (folder: string) =>
    taskSettings('embed', {
      ...textSettings(folder, 'refuse'),
      pooling: z
        .enum(['mean', 'cls', 'last', 'none'])
        .optional()
        .describe(
          "How a text's token vectors become one. Defaults to mean, or to none if the model pools them itself.",
        ),
      normalize: normalizeVectors,
      prompts: z
        .strictObject({
          query: z.string().describe('Goes before a text whose `input_type` is `query`.'),
          document: z.string().describe('The same, for `document` or `passage`.'),
          default: z.string().describe('The same, where a request names no `input_type`.'),
        })
        .partial()
        .optional(),
      lowercase: z
        .boolean()
        .optional()
        .describe('Whether texts are put in lower case ahead of the tokenizer.'),
    }),
  input: 'text',
  options: embeddingOptions,
  result: embedding.omit({ object: true, index: true }),
  csv: { columns: ['embedding'] },
  example: { path: '/v1/embeddings', body: { input: 'Hello' } },
} as const satisfies Contract;

export type EmbeddingOptions = z.output<typeof embeddingOptions>;
export type EmbeddingReply = z.output<typeof embeddingReply>;
