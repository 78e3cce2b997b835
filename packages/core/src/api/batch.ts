import { z } from 'zod';
import { errorReply } from './error.ts';
import { flag, useCache } from './fields.ts';

export const rowFormats = ['jsonl', 'sse', 'csv', 'json', 'parquet'] as const;

const delimiterNames: Record<string, string> = {
  comma: ',',
  semicolon: ';',
  tab: '\t',
  '\\t': '\t',
};

/** Options for files that could be read in more than one way. */
const readOptions = z
  .object({
    column: z
      .string()
      .describe('The column or key that holds the input. Defaults to `input`, `text` or `prompt`.'),
    sheet: z.string().describe("The name of a workbook's sheet. Defaults to the first."),
    delimiter: z
      .string()
      .transform((given) => (Object.hasOwn(delimiterNames, given) ? delimiterNames[given] : given))
      .pipe(z.string().regex(/^[^"\r\n]$/, 'expected comma, semicolon, tab or one character'))
      .describe('`comma`, `semicolon`, `tab` or one character. Found from the header by default.'),
    encoding: z.string().describe('Such as `windows-1250`. Found from the bytes by default.'),
  })
  .partial();

/** The query of a batch, beside the options of its model's task. */
export const batchOptions = z.object({
  model: z.string().optional().describe('May be left out if only one model is configured.'),
  ordered: flag
    .default(false)
    .describe('Whether rows keep the order of the items, rather than leave as they finish.'),
  use_cache: useCache,
  ...readOptions.shape,
});

const label = {
  index: z.int().describe("The item's place in the upload, from 0."),
  id: z.union([z.string(), z.number(), z.null()]).describe("Its own id, or its file's name."),
};

const batchSummary = z.object({ done: z.literal(true), total: z.int(), failed: z.int() });

export const batchRow = z.union([
  z.object({ ...label, result: z.looseObject({}).describe("The single route's answer.") }),
  z.object({ ...label, ...errorReply.shape }),
  batchSummary.describe('The last row of a batch that is whole.'),
]);

export type RowFormat = (typeof rowFormats)[number];
export type ReadOptions = z.output<typeof readOptions>;
export type BatchSummary = z.output<typeof batchSummary>;
