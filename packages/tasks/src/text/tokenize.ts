import { mapConcurrently } from '@conch/core';
import { InputError, type TaskContext } from '@conch/pipeline';
import { readPart, type Tokenizing, type TokenRow } from '@conch/text/encoder';
import { tokenize } from './steps.ts';

export interface TokenizeOptions extends Tokenizing {
  /** Whether a text over the limit is cut, rather than refused. */
  truncate: boolean;
}

export interface Tokens {
  rows: (TokenRow & { truncated: boolean })[];
  padId: number;
}

/** A request gives its worker back after about this much text, so that others get their turn. */
const charactersPerChunk = 64 * 1024;
const chunksAtOnce = 2;

/** Checks every text before the model sees any, so that a refused request costs it nothing. */
export async function tokenizeAll(
  tokenizer: string,
  texts: readonly string[],
  { truncate, ...options }: TokenizeOptions,
  context: TaskContext,
): Promise<Tokens> {
  const tokens: Tokens = { rows: [], padId: 0 };
  const tokenizing = { ...options, query: options.query && readPart(options.query, options) };
  const parts = texts.map((text) => readPart(text, options));
  await mapConcurrently(inChunks(parts), chunksAtOnce, async (chunk) => {
    const found = await context.step(tokenize, [tokenizer, chunk.texts, tokenizing]);
    let start = 0;
    tokens.padId = found.padId;
    found.lengths.forEach((length, offset) => {
      const index = chunk.start + offset;
      const excess = found.excesses.get(offset);
      if (excess && !truncate) throw new InputError('text_too_long', excess, index);
      if (length === 0) throw new InputError('invalid_request', 'has no tokens', index);
      tokens.rows[index] = { tokens: found.tokens, start, length, truncated: excess !== undefined };
      start += length;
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
