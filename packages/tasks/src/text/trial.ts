import { ConchError } from '@conch/core';
import type { InputPlan } from '@conch/text/encoder';
import type { Counted } from './runner.ts';

/** A longer text could take a CPU minutes, and models with so many positions seldom have a last one. */
const longestTried = 2048;

/** Rejects if the model fails on a text of `max_length`. `shortest` is its answer to "a". */
export async function tryLongest(
  { maxLength, takesStrings }: InputPlan,
  shortest: Counted | undefined,
  run: (text: string) => Promise<unknown>,
): Promise<void> {
  const length = Math.min(maxLength, longestTried);
  const missing = length - (shortest?.tokens ?? 0);
  if (takesStrings || missing <= 0) return;
  await run(`a${' a'.repeat(missing)}`).catch((cause: unknown) => {
    const code = cause instanceof ConchError ? cause.code : undefined;
    if (code === 'text_too_long') return;
    if (code !== 'backend_error' && code !== 'invalid_tensor') throw cause;
    const message = `It fails on ${length} tokens, so max_length is beyond its positions. Lower it.`;
    throw new ConchError('model_mismatch', message, { cause });
  });
}
