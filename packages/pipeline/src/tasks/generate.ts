import { ConchError } from '@conch/core';
import type { GenerateSettings } from '@conch/core/settings';
import type { Task } from './task.ts';

export const generate: Task<GenerateSettings, never, never> = {
  prepare() {
    throw new ConchError('not_supported', 'Conch cannot generate text yet.');
  },
};
