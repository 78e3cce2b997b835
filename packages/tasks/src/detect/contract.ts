import { countUpTo, fraction, imageSize, modelName, numeric, photoOutcome } from '@conch/core/api';
import { count, imageSettings, labelsIn, taskSettings } from '@conch/core/settings';
import { z } from 'zod';
import { contract as classify, prediction } from '../classify/contract.ts';
import type { Contract } from '../contract.ts';

const detectorPresets = [
  'yolov5',
  'yolov8',
  'yolov10',
  'yolo-seg',
  'yolo-pose',
  'yolox',
  'end2end',
  'centerface',
  'detr',
  'rtdetr',
  'rfdetr',
] as const;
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
    keypoints: z
      .tuple([count, z.literal([2, 3])], 'expected [points, 2 or 3], such as [17, 3]')
      .optional()
      .describe("A yolo-pose model's kpt_shape. Defaults to its metadata's, or else to [17, 3]."),
    labels: labelsIn(folder).optional(),
    image: imageSettings
      .prefault({})
      .describe('Overrides how the preset feeds photos: see [Images](images.md).'),
  })
    .refine(({ preset, boxes }) => boxes === undefined || preset === 'end2end', {
      path: ['boxes'],
      message: 'only the end2end preset takes this key',
    })
    .refine(({ preset, keypoints }) => keypoints === undefined || preset === 'yolo-pose', {
      path: ['keypoints'],
      message: 'only the yolo-pose preset takes this key',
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

/** The most boxes of a photo that may be classified or embedded. */
export const maxCrops = 300;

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
  classify: z.string().optional().describe('A classify model, to be given each box as a photo.'),
  embed: z.string().optional().describe('An embed_image model, to be given each box as a photo.'),
  top_k: classify.options.shape.top_k.describe('With classify, the most classes for each box.'),
});

const mask = z.object({
  size: z.array(z.int()).describe("The upright photo's height and width."),
  counts: z.string(),
});
const keypoint = z.object({ x: fraction, y: fraction, confidence: z.number() });

const detection = z
  .object({
    x1: fraction,
    y1: fraction,
    x2: fraction,
    y2: fraction,
    confidence: z.number(),
    class: z.int(),
    class_name: z.string(),
    mask: mask.optional().describe("From yolo-seg, as COCO's compressed RLE."),
    keypoints: z.array(keypoint).optional().describe('From yolo-pose.'),
    predictions: z.array(prediction).optional().describe('With classify. Best first.'),
    embedding: z.array(z.number()).optional().describe('With embed.'),
  })
  .describe('Corners are fractions of the upright photo.');

export type Mask = z.output<typeof mask>;
export type Keypoint = z.output<typeof keypoint>;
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
    extraColumns: ({ options, settings }) => [
      ...(settings?.preset === 'yolo-seg' ? ['mask'] : []),
      ...(settings?.preset === 'yolo-pose' ? ['keypoints'] : []),
      ...(options.classify ? ['prediction', 'predictions'] : []),
      ...(options.embed ? ['embedding'] : []),
    ],
    rows: ({ detections }: { detections: Detection[] }) =>
      detections.map((found) => ({ ...found, prediction: found.predictions?.[0]?.class_name })),
  },
} as const satisfies Contract;
