import { countUpTo, fraction, imageSize, modelName, numeric, photoOutcome } from '@conch/core/api';
import { imageSettings, labelsIn, taskSettings } from '@conch/core/settings';
import { z } from 'zod';
import type { Contract } from '../contract.ts';

const detectorPresets = ['yolov5', 'yolov8', 'yolov10', 'yolox', 'end2end', 'centerface'] as const;
/** Later families that kept an earlier one's layout. */
const presetAliases = {
  yolov7: 'yolov5',
  yolov9: 'yolov8',
  yolo11: 'yolov8',
  yolov11: 'yolov8',
  yolo12: 'yolov8',
  yolov12: 'yolov8',
  yolo26: 'yolov8',
} as const;
type Preset = (typeof detectorPresets)[number];
type Alias = keyof typeof presetAliases;

function settings(folder: string) {
  return taskSettings('detect', {
    preset: z
      .enum([...detectorPresets, ...(Object.keys(presetAliases) as Alias[])])
      .transform((name) =>
        name in presetAliases ? presetAliases[name as Alias] : (name as Preset),
      )
      .describe("The detector's family, which says how to feed it and how to read its output."),
    boxes: z
      .enum(['pixels', 'normalized'])
      .optional()
      .describe("The unit of an end2end model's boxes. Defaults to pixels."),
    labels: labelsIn(folder).optional(),
    image: imageSettings
      .prefault({})
      .describe('Overrides how the preset feeds photos: see [Images](images.md).'),
  }).refine(({ preset, boxes }) => boxes === undefined || preset === 'end2end', {
    path: ['boxes'],
    message: 'only the end2end preset takes this key',
  });
}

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

const options = z.object({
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

export type Detection = z.output<typeof detection>;

export const contract = {
  name: 'detect',
  url: import.meta.url,
  settings,
  input: 'image',
  options,
  result: z.object({
    detections: z.array(detection).describe('Best first.'),
    num_detections: z.int(),
    image: imageSize,
    ...photoOutcome,
  }),
  route: {
    path: '/v1/detect',
    summary: 'Find objects in a photo',
    formats: ['jpeg', 'png', 'webp'],
    openProcessor: true,
  },
  csv: {
    columns: ['class', 'class_name', 'confidence', 'x1', 'y1', 'x2', 'y2'],
    rows: ({ detections }: { detections: Detection[] }) => detections,
  },
} as const satisfies Contract;
