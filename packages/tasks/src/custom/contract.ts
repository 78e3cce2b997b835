import { modelName } from '@conch/core/api';
import { imageSettings, pathIn, reporting, taskSettings } from '@conch/core/settings';
import { z } from 'zod';
import type { Contract } from '../contract.ts';
import { inspectModule, type ModuleFile } from './inspect.ts';

export const contract = {
  name: 'custom',
  url: import.meta.url,
  settings: (folder: string) =>
    taskSettings('custom', {
      module: pathIn(folder)
        .transform(reporting(inspectModule))
        .describe('The JavaScript module that reads its outputs: see [Your own task](custom.md).'),
      image: imageSettings
        .prefault({})
        .describe('How photos are fed, if not stretched to its size as RGB in 0..1.'),
    }),
  input: ({ module }: { module: ModuleFile }) => module.input,
  options: z.object({ model: modelName }),
  result: z.object({ result: z.unknown().describe("What the module's `decode` gave.") }),
  csv: { columns: ['result'] },
} as const satisfies Contract;
