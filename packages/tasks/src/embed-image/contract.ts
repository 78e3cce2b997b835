import { modelName, photoOutcome, useCache } from '@conch/core/api';
import { imageSettings, normalizeVectors, outputName, taskSettings } from '@conch/core/settings';
import { z } from 'zod';
import type { Contract } from '../contract.ts';

export const contract = {
  name: 'embed_image',
  url: import.meta.url,
  settings: () =>
    taskSettings('embed_image', {
      pooling: z
        .enum(['mean', 'cls', 'none'])
        .default('none')
        .describe(
          "How a photo's patch vectors become one, if the model does not pool them itself.",
        ),
      normalize: normalizeVectors,
      output: outputName,
      image: imageSettings
        .prefault({})
        .describe(
          'Overrides how photos are fed: see [Classification](classification.md#image-embeddings).',
        ),
    }),
  claims: ({ task, image }) => task === 'embed' && image !== undefined,
  input: 'image',
  options: z.object({ model: modelName, use_cache: useCache }),
  result: z.object({
    embedding: z.array(z.number()),
    embedding_norm: z.number().describe("The embedding's length."),
    ...photoOutcome,
  }),
  route: { path: '/v1/embed/image', summary: 'Embed a photo', openProcessor: true },
  csv: { columns: ['embedding'] },
} as const satisfies Contract;
