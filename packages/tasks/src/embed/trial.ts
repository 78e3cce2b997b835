import { ConchError } from '@conch/core';
import type { ServedModel } from '@conch/pipeline';
import { planEncoder } from '@conch/text/embed';
import type { SettingsOf } from '../contract.ts';
import type { Trial, TrialContext } from '../task.ts';
import type { contract } from './contract.ts';

type Encoder = ServedModel<
  SettingsOf<typeof contract>,
  string,
  object,
  { vector: Float32Array; tokens: number }
>;

/** A longer text could take a CPU minutes, and models with so many positions seldom have a last one. */
const longestTried = 2048;

export async function tryEncoder(model: Encoder, { backend, scope }: TrialContext): Promise<Trial> {
  const embed = async (text: string) => (await model.run([text], {}, scope)).answers[0];
  const { vector = [], tokens = 0 } = (await embed('a')) ?? {};
  if (vector.length === 1) {
    const message = 'It gave one number, which is a score and no embedding. Is it a reranker?';
    throw new ConchError('model_mismatch', message);
  }

  const { maxLength, takesStrings } = planEncoder(
    model.settings,
    await backend.model(model.onServer),
  );
  const length = Math.min(maxLength, longestTried);
  if (!takesStrings && length > tokens) {
    await embed(`a${' a'.repeat(length - tokens)}`).catch((cause: unknown) => {
      const code = cause instanceof ConchError ? cause.code : undefined;
      if (code === 'text_too_long') return;
      if (code !== 'backend_error' && code !== 'invalid_tensor') throw cause;
      const message = `It fails on ${length} tokens, so max_length is beyond its positions. Lower it.`;
      throw new ConchError('model_mismatch', message, { cause });
    });
  }
  return { outcome: `gave a vector of ${vector.length} numbers` };
}
