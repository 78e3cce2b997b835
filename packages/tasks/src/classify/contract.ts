import { countUpTo, imageSize, modelName, photoOutcome } from '@conch/core/api';
import { imageSettings, labelsIn, outputName, taskSettings } from '@conch/core/settings';
import { z } from 'zod';
import type { Contract } from '../contract.ts';

export const prediction = z.object({
  class: z.int(),
  class_name: z.string(),
  confidence: z.number(),
});
export type Prediction = z.output<typeof prediction>;

export const contract = {
  name: 'classify',
  url: import.meta.url,
  settings: (folder: string) =>
    taskSettings('classify', {
      labels: labelsIn(folder).optional(),
      activation: z
        .enum(['softmax', 'sigmoid', 'none'])
        .default('softmax')
        .describe("What turns the model's scores into confidences."),
      output: outputName,
      image: imageSettings
        .prefault({})
        .describe(
          "Overrides ImageNet's way of feeding photos: see [Classification](classification.md).",
        ),
    }),
  input: 'image',
  options: z.object({
    model: modelName,
    top_k: countUpTo(10_000).default(5).describe('The most classes to report.'),
  }),
  result: z.object({
    predictions: z.array(prediction).describe('Best first.'),
    image: imageSize,
    ...photoOutcome,
  }),
  route: { path: '/v1/classify', summary: 'Say what a photo shows' },
  csv: {
    columns: ['class', 'class_name', 'confidence'],
    rows: ({ predictions }: { predictions: Prediction[] }) => predictions,
  },
} as const satisfies Contract;
