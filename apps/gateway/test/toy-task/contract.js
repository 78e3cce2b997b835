// A task from outside the tasks package. Preloading this file registers it.
import { modelName } from '@conch/core/api';
import { taskSettings } from '@conch/core/settings';
import { contracts } from '@conch/tasks/contracts';
import { z } from 'zod';

export const contract = {
  name: 'count',
  url: import.meta.url,
  settings: () => taskSettings('count', { unit: z.string().default('letters') }),
  input: 'text',
  options: z.object({ model: modelName, times: z.int().default(1) }),
  result: z.object({ count: z.int(), unit: z.string(), thread: z.string() }),
  route: { path: '/v1/count', summary: 'Count letters' },
  csv: { columns: ['count', 'unit'] },
  example: { body: { input: 'four' } },
};
contracts.push(contract);
