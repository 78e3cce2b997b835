import { z } from 'zod';
import { byteCount, durationMs, timeoutMs } from './values.ts';

const details = z.strictObject({
  ttl: durationMs.prefault('1h').describe('How long an answer is kept.'),
  memory: byteCount.prefault('32MB').describe("The size of each process's own tier."),
  wait: timeoutMs.prefault('5ms').describe('The longest that a request waits for Redis.'),
});

export const cacheSettings = z
  .union([z.boolean(), details], 'expected true, false, or a map such as { ttl: 1h }')
  .transform((given) => ({
    enabled: given !== false,
    ...(typeof given === 'boolean' ? details.parse({}) : given),
  }))
  .prefault(true)
  .describe('`false` turns caching off for every model that does not turn it on itself.');

/** A model's own choice, which beats the general one. */
export const modelCacheSettings = z
  .union(
    [
      z.boolean(),
      z.strictObject({
        ttl: durationMs.optional().describe("How long this model's answers are kept."),
      }),
    ],
    'expected true, false, or a map such as { ttl: 1h }',
  )
  .optional()
  .describe('Whether to cache its answers, which `generate` never does. See [Cache](cache.md).');
