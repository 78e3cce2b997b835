import { z } from 'zod';
import { countUpTo, imageSize, modelName, modelOrigin, receipt } from './fields.ts';

export const classifyOptions = z.object({
  model: modelName,
  top_k: countUpTo(10_000).default(5).describe('The most classes to report.'),
});

const prediction = z.object({ class: z.int(), class_name: z.string(), confidence: z.number() });

export const classifyReply = z.object({
  predictions: z.array(prediction).describe('Best first.'),
  status: z.literal('success'),
  image: imageSize,
  model: modelOrigin,
  ...receipt,
});

export type ClassifyOptions = z.output<typeof classifyOptions>;
export type Prediction = z.output<typeof prediction>;
export type ClassifyReply = z.output<typeof classifyReply>;
