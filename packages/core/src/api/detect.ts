import { z } from 'zod';
import {
  countUpTo,
  fraction,
  imageSize,
  modelName,
  modelOrigin,
  numeric,
  receipt,
} from './fields.ts';

/** `0,2`, `person, car`, `[0, 2]` as text, the same field repeated, or a JSON list. */
const classList = z.preprocess(
  (given) =>
    [given].flat().flatMap((item) =>
      typeof item === 'string'
        ? item
            .replace(/^\[|\]$/g, '')
            .split(',')
            .map((name) => name.trim().replace(/^"|"$/g, ''))
            .filter(Boolean)
        : [item],
    ),
  z.array(z.union([z.int().min(0), z.string()], 'expected a class number or name')),
);

export const detectOptions = z.object({
  model: modelName,
  confidence: numeric(fraction).default(0.25).describe('The lowest score to report.'),
  iou: numeric(fraction)
    .default(0.45)
    .describe('Of two boxes of one class that overlap by more, the weaker is dropped.'),
  max_detections: countUpTo(10_000).default(300).describe('The most boxes to report.'),
  classes: classList
    .transform((classes) => (classes.length > 0 ? classes : undefined))
    .optional()
    .describe('Report only these classes, by number or name.'),
});

const detection = z
  .object({
    x1: fraction,
    y1: fraction,
    x2: fraction,
    y2: fraction,
    confidence: z.number(),
    class: z.int(),
    class_name: z.string(),
  })
  .describe('Corners are fractions of the upright photo.');

export const detectReply = z.object({
  detections: z.array(detection).describe('Best first.'),
  num_detections: z.int(),
  status: z.literal('success'),
  image: imageSize,
  model: modelOrigin,
  ...receipt,
});

export type DetectOptions = z.output<typeof detectOptions>;
export type Detection = z.output<typeof detection>;
export type DetectReply = z.output<typeof detectReply>;
