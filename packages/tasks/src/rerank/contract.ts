import { modelName } from '@conch/core/api';
import { taskSettings } from '@conch/core/settings';
import { z } from 'zod';
import type { Contract } from '../contract.ts';
import { textSettings, wasTruncated } from '../text/settings.ts';

export const maxDocuments = 1000;
/** Any pair's special tokens leave room within this many. */
export const leastMaxLength = 8;

const query = z.string('expected a text').min(1, 'expected a text');

export const rerankOptions = z
  .object({
    model: modelName,
    query: query.describe('In a batch, it makes each text a document to score against it.'),
    top_n: z
      .int('expected a whole number from 0 up')
      .min(0)
      .describe('The most results to report. Defaults to all, and so does 0.'),
    raw_scores: z.boolean().describe('Whether scores are the logits, without the sigmoid.'),
    rank_fields: z
      .array(z.string())
      .min(1)
      .describe('The keys to read, in order, of a document that is an object. Defaults to `text`.'),
    truncate: z
      .boolean()
      .describe(
        "Whether a pair over the limit is cut or refused. Defaults to the model's `long_text`.",
      ),
    truncation_side: z.enum(['left', 'right']).describe('The end at which tokens are dropped.'),
    max_length: z
      .int(`expected a whole number from ${leastMaxLength} up`)
      .min(leastMaxLength)
      .describe("Lowers the model's limit on a pair's tokens."),
    max_tokens_per_doc: z
      .int('expected a whole number from 1 up')
      .min(1)
      .describe('Each document is first cut to this many tokens.'),
  })
  .partial();

export const rerankRequest = rerankOptions.extend({
  query,
  documents: z
    .array(z.union([z.string(), z.record(z.string(), z.unknown())]))
    .min(1)
    .max(maxDocuments),
});

export const rankedDocument = z.object({
  index: z.int().describe("The document's place in the request."),
  relevance_score: z.number(),
  truncated: wasTruncated,
});

export const contract = {
  name: 'rerank',
  url: import.meta.url,
  settings: (folder: string) =>
    taskSettings('rerank', {
      ...textSettings(folder, 'truncate'),
      raw_scores: z
        .boolean()
        .default(false)
        .describe('The default of the option. Set it for a model that ends in its own sigmoid.'),
    }),
  input: 'json',
  takesTexts: true,
  options: rerankOptions,
  result: z.object({ results: z.array(rankedDocument).describe('Best first.') }),
  csv: {
    columns: ['document_index', 'relevance_score'],
    rows: ({ results }: { results: RankedDocument[] }) =>
      results.map(({ index, relevance_score }) => ({ document_index: index, relevance_score })),
  },
  example: {
    path: '/v1/rerank',
    body: {
      query: 'What is a conch?',
      documents: ['The train to Leeds leaves at noon.', 'A conch is a large sea snail.'],
    },
  },
} as const satisfies Contract;

/** The reply that the clients of Cohere, Jina and vLLM can all read. */
export const rerankReply = z.object({
  id: z.string(),
  model: z.string(),
  results: z
    .array(rankedDocument.extend({ document: z.record(z.string(), z.unknown()).optional() }))
    .describe('Best first.'),
  usage: z.object({ prompt_tokens: z.int(), total_tokens: z.int() }),
  meta: z.object({
    tokens: z.object({ input_tokens: z.int() }),
    warnings: z.array(z.string()).optional(),
  }),
});

export type RerankOptions = z.output<typeof rerankOptions>;
export type RerankRequest = z.output<typeof rerankRequest>;
export type RerankReply = z.output<typeof rerankReply>;
export type RankedDocument = z.output<typeof rankedDocument>;
