import { v2InferReply } from '@conch/core/api';
import { taskSettings } from '@conch/core/settings';
import { z } from 'zod';
import type { Contract } from '../contract.ts';

export const contract = {
  name: 'raw',
  url: import.meta.url,
  settings: () => taskSettings('raw', {}),
  input: 'tensors',
  options: z.object({}),
  result: v2InferReply,
  // Tensors may be anything, such as the steps of a sampler.
  cache: 'opt-in',
} as const satisfies Contract;
