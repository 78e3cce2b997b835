// OpenProcessor's replies to a form of many photos.
import { z } from 'zod';
import { detectReply } from './detect.ts';
import { receipt } from './fields.ts';

const filename = z.string().nullable();

export const detectBatchReply = z.object({
  total_images: z.int(),
  processed_images: z.int(),
  failed_images: z.int(),
  status: z.enum(['success', 'all_failed']),
  results: z
    .array(
      detectReply
        .omit({ total_time_ms: true, request_id: true })
        .extend({ filename, image_index: z.int() }),
    )
    .describe('Of the photos that succeeded.'),
  failures: z.array(z.object({ filename, index: z.int(), error: z.string() })).nullable(),
  ...receipt,
});

export const embedBatchReply = z.object({
  total: z.int(),
  successful: z.int(),
  failed: z.int(),
  status: z.enum(['success', 'partial']),
  results: z.array(
    z.object({
      index: z.int(),
      filename,
      embedding: z.array(z.number()).describe('Empty on failure.'),
      embedding_norm: z.number(),
      status: z.enum(['success', 'error']),
      error: z.string().nullable(),
    }),
  ),
  ...receipt,
});
