import { z } from 'zod';
import { fraction, modelName, modelOrigin, receipt, useCache } from './fields.ts';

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

export const embedImageOptions = z.object({
  model: modelName,
  use_cache: useCache,
});

export const embedBoxesOptions = embedImageOptions.extend({
  boxes: boxList.describe('Corners, as fractions of the upright photo.'),
});

const embedding = z.array(z.number());
const common = { status: z.literal('success'), model: modelOrigin, ...receipt };

export const embedImageReply = z.object({
  embedding,
  embedding_norm: z.number().describe("The embedding's length."),
  ...common,
});

export const embedBoxesReply = z.object({
  boxes: z.array(z.object({ box: corners, embedding })).describe('In the order given.'),
  num_boxes: z.int(),
  ...common,
});

export type EmbedImageReply = z.output<typeof embedImageReply>;
