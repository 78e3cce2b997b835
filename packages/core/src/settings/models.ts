import { z } from 'zod';
import { imageSettings } from './image.ts';
import { labelsIn } from './labels.ts';

const common = {
  model: z
    .string()
    .min(1)
    .optional()
    .describe("The server's name for the model. Defaults to the key."),
  version: z
    .union([z.string(), z.int()])
    .transform(String)
    .optional()
    .describe("The version to call. Defaults to the server's choice."),
};

function detectSettings(folder: string) {
  return z
    .strictObject({
      task: z.literal('detect'),
      ...common,
      preset: z
        .enum(['yolov5', 'yolov8', 'yolov10', 'yolox', 'end2end', 'centerface'])
        .describe("The detector's family, which says how to feed it and how to read its output."),
      boxes: z
        .enum(['pixels', 'normalized'])
        .optional()
        .describe("The unit of an end2end model's boxes. Defaults to pixels."),
      labels: labelsIn(folder).optional(),
      image: imageSettings
        .prefault({})
        .describe('Overrides how the preset feeds photos: see [Images](images.md).'),
    })
    .refine(({ preset, boxes }) => boxes === undefined || preset === 'end2end', {
      path: ['boxes'],
      message: 'only the end2end preset takes this key',
    });
}

export function modelSettings(folder: string) {
  return z.discriminatedUnion('task', [detectSettings(folder)]);
}

export type DetectSettings = z.output<ReturnType<typeof detectSettings>>;
export type ModelSettings = z.output<ReturnType<typeof modelSettings>>;
export type TaskName = ModelSettings['task'];
