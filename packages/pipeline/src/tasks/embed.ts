import { ConchError } from '@conch/core';
import type { EmbedSettings } from '@conch/core/settings';
import type { Task } from './task.ts';

export interface EmbedInput {
  texts: readonly string[];
  /** Keeps only the start of each vector. */
  dimensions?: number | undefined;
}

export interface TextEmbedding {
  vector: Float32Array;
  tokens: number;
  truncated: boolean;
}

export const embed: Task<EmbedSettings, EmbedInput, TextEmbedding[]> = {
  prepare() {
    return () => Promise.reject(new ConchError('not_supported', 'Conch cannot embed text yet.'));
  },
};
