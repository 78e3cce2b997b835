import { count, outputName, pathIn } from '@conch/core/settings';
import { z } from 'zod';

/** The keys of every task whose model is a text encoder. */
export function textSettings(folder: string, longText: 'refuse' | 'truncate') {
  return {
    // Not checked here: it is read when the model is first used, and may still be downloading.
    tokenizer: pathIn(folder)
      .optional()
      .describe("The model's tokenizer.json. A model that takes raw strings needs none."),
    max_length: count
      .optional()
      .describe(
        "The most tokens in a text or a pair, special ones included. Defaults to the model's fixed length, or else 512.",
      ),
    long_text: z
      .enum(['refuse', 'truncate'])
      .default(longText)
      .describe('What becomes of one with more.'),
    pad_id: z
      .int()
      .min(0)
      .optional()
      .describe("The token that fills up a short text. Defaults to the tokenizer's, or else 0."),
    output: outputName,
  };
}

export type TextSettings = z.output<z.ZodObject<ReturnType<typeof textSettings>>>;

export const wasTruncated = z
  .literal(true)
  .optional()
  .describe("The text was cut to the model's limit.");
