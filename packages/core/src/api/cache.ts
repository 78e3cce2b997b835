import { z } from 'zod';

export const purgeReply = z.object({
  purged: z.array(z.string()).describe('The model, and any others that use the same weights.'),
});

export type PurgeReply = z.output<typeof purgeReply>;
