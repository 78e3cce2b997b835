import { fraction, modelName, photoOutcome, receipt, useCache } from '@conch/core/api';
import { contract as detect } from '@conch/tasks/detect/contract';
import { z } from 'zod';

const maxBoxes = 100;

const corners = z.tuple([fraction, fraction, fraction, fraction], 'expected [x1, y1, x2, y2]');

const box = corners.superRefine((given, context) => {
  const [x1, y1, x2, y2] = given;
  if (x1 >= x2 || y1 >= y2)
    context.addIssue(`expected x1 below x2 and y1 below y2, but got [${given}]`);
});

const expectedList = 'expected a JSON list of [x1, y1, x2, y2]';

/** A list, or in a form or a query its JSON text. */
const boxList = z.preprocess(
  (given) => {
    try {
      return typeof given === 'string' ? JSON.parse(given) : given;
    } catch {
      return given;
    }
  },
  z
    .array(box, expectedList)
    .min(1, 'expected at least one box')
    .max(maxBoxes, {
      error: ({ input }) =>
        `expected at most ${maxBoxes} boxes, not ${(input as unknown[]).length}`,
    }),
);

export const embedBoxesOptions = z.object({
  model: modelName,
  use_cache: useCache,
  boxes: boxList.describe('Corners, as fractions of the upright photo.'),
});

const embedding = z.array(z.number());

export const embedBoxesReply = z.object({
  boxes: z.array(z.object({ box: corners, embedding })).describe('In the order given.'),
  num_boxes: z.int(),
  ...photoOutcome,
  ...receipt,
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

const filename = z.string().nullable();

export const detectBatchReply = z.object({
  total_images: z.int(),
  processed_images: z.int(),
  failed_images: z.int(),
  status: z.enum(['success', 'all_failed']),
  results: z
    .array(detect.result.extend({ filename, image_index: z.int() }))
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
