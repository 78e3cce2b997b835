import { z } from 'zod';
import { byteCount, timeoutMs } from './values.ts';

export const responsesSettings = z.strictObject({
  store: z
    .boolean()
    .default(true)
    .describe(
      'Whether [`/v1/responses`](chat.md#stored-responses) keeps conversations for later requests.',
    ),
  ttl: timeoutMs.prefault('24h').describe('How long one is kept after its last stored turn.'),
  per_key: byteCount.prefault('64MB').describe('The most that is kept for one key.'),
  memory: byteCount
    .prefault('256MB')
    .describe('The most that is kept for all keys together, outside Redis.'),
});
