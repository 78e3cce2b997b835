import { randomUUID } from 'node:crypto';
import type { FinishReason } from '@conch/core/api';
import type { Delta, Finish } from '../tasks/generate/generation.ts';
import type { Dialect } from './dialects.ts';

export function wholeReply(
  dialect: Dialect,
  model: string,
  answer: Delta & { finish: Finish },
): object {
  const { reason, usage } = answer.finish;
  const choices = [choice(dialect.whole(answer), reason)];
  return { ...envelope(dialect, dialect.object, model), choices, usage };
}

export function envelope({ idPrefix }: Dialect, object: string, model: string): object {
  return {
    id: `${idPrefix}-${randomUUID()}`,
    object,
    created: Math.floor(Date.now() / 1000),
    model,
  };
}

export function choice(fields: object, reason: FinishReason | null): object {
  return { index: 0, ...fields, logprobs: null, finish_reason: reason };
}
