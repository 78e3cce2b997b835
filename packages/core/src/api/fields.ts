import { z } from 'zod';

/** An option that may come from a query or a form, where a number is text. */
export function numeric<Schema extends z.ZodType>(schema: Schema) {
  return z.preprocess(
    (given) =>
      typeof given === 'string' && given.trim() && Number.isFinite(Number(given))
        ? Number(given)
        : given,
    schema,
  );
}

export function countUpTo(most: number) {
  return numeric(z.int(`expected a whole number from 1 to ${most}`).min(1).max(most));
}

/** A switch in a query. */
export const flag = z.stringbool('expected true or false');

export const fraction = z.number('expected a number from 0 to 1').min(0).max(1);

export const modelName = z
  .string()
  .optional()
  .describe('Defaults to the first model that is configured for the task.');

const modelOrigin = z.object({
  name: z.string(),
  version: z.string().describe('The version that answered.'),
  backend: z.string().describe('The kind of server that answered, such as triton.'),
});

export const imageSize = z
  .object({ width: z.int(), height: z.int() })
  .describe('Of the upright photo, in pixels.');

/** What every result for a photo has. */
export const photoOutcome = { model: modelOrigin, status: z.literal('success') };

/** What OpenProcessor adds to each of its replies. */
export const receipt = { total_time_ms: z.number(), request_id: z.string() };

/** OpenProcessor's switch, which Python clients send in a query as `True` or `False`. */
export const useCache = z
  .union([z.boolean(), z.stringbool()], 'expected true or false')
  .default(true)
  .describe('Whether a cached answer may be used.');
