import { mapConcurrently } from '@conch/core';
import { InputError, type TaskContext } from '@conch/pipeline';
import { characterLimit } from '@conch/text/embed';
import type { SettingsOf } from '../contract.ts';
import type { contract } from './contract.ts';
import { tokenize } from './steps.ts';

interface Tokens {
  /** For each text, or empty if the model has no tokenizer. */
  ids: Int32Array[];
  /** The indexes of the texts that were cut. */
  truncated: Set<number>;
  padId: number;
}

/** A request gives its worker back after about this much text, so that others get their turn. */
const charactersPerChunk = 32 * 1024;
const chunksAtOnce = 2;

/** Checks every text before the model sees any, so that a refused request costs it nothing. */
export async function tokenizeAll(
  texts: readonly string[],
  { tokenizer, long_text, pad_id }: SettingsOf<typeof contract>,
  maxLength: number,
  context: TaskContext,
): Promise<Tokens> {
  const empty = texts.indexOf('');
  if (empty !== -1) throw new InputError('invalid_request', 'is empty', empty);
  const tokens: Tokens = { ids: [], truncated: new Set(), padId: 0 };
  if (tokenizer === undefined) return tokens;

  // One character more than is ever read shows the worker that there was more.
  const heads = texts.map((text) => text.slice(0, characterLimit(maxLength) + 1));
  await mapConcurrently(inChunks(heads), chunksAtOnce, async (chunk) => {
    const result = await context.step(tokenize, [tokenizer, chunk.texts, maxLength]);
    tokens.padId = pad_id ?? result.padId;
    result.texts.forEach(({ ids, excess }, offset) => {
      const index = chunk.start + offset;
      if (excess && long_text === 'refuse') throw new InputError('text_too_long', excess, index);
      if (ids.length === 0) throw new InputError('invalid_request', 'has no tokens', index);
      if (excess) tokens.truncated.add(index);
      tokens.ids[index] = ids;
    });
  });
  return tokens;
}

function inChunks(texts: readonly string[]): { start: number; texts: string[] }[] {
  const chunks: { start: number; texts: string[] }[] = [];
  let characters = Number.POSITIVE_INFINITY;
  texts.forEach((text, start) => {
    if (characters >= charactersPerChunk) {
      chunks.push({ start, texts: [] });
      characters = 0;
    }
    chunks.at(-1)?.texts.push(text);
    characters += text.length;
  });
  return chunks;
}
