import type { RawSettings } from '@conch/core/settings';
import type { Task } from '../task.ts';
import { generate } from './generate.ts';
import { infer } from './infer.ts';
import type { RawAnswer, RawInput } from './types.ts';

/** The Open Inference Protocol: the caller brings the tensors, and takes the model's as they are. */
export const raw: Task<RawSettings, RawInput, RawAnswer> = {
  prepare: (_settings, model) => (call, run) =>
    call.verb === 'infer' ? infer(call, model, run) : generate(call, model, run),
};
