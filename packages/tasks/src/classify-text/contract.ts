import { labelsIn, taskSettings } from '@conch/core/settings';
import { z } from 'zod';
import { contract as classify } from '../classify/contract.ts';
import type { Contract } from '../contract.ts';
import { textSettings, wasTruncated } from '../text/settings.ts';

export const contract = {
  name: 'classify_text',
  url: import.meta.url,
  settings: (folder: string) =>
    taskSettings('classify_text', {
      labels: labelsIn(folder).optional(),
      activation: z
        .enum(['softmax', 'sigmoid', 'none'])
        .optional()
        .describe(
          "What turns the model's scores into confidences. Defaults to softmax, or to sigmoid for one class.",
        ),
      ...textSettings(folder, 'refuse'),
    }),
  input: 'text',
  options: classify.options.pick({ model: true, top_k: true }),
  result: z.object({ predictions: classify.result.shape.predictions, truncated: wasTruncated }),
  route: { path: '/v1/classify/text', summary: 'Classify texts' },
  csv: classify.csv,
  example: { body: { input: 'What a lovely day!' } },
} as const satisfies Contract;
