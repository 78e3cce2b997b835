import type { EmbedSettings } from '@conch/core/settings';
import { characterLimit } from '@conch/text/embed';
import type { Run } from '../run.ts';
import { sideBySide } from '../side-by-side.ts';
import { TextError } from '../text-error.ts';

interface Tokens {
  /** For each text, or empty if the model has no tokenizer. */
  ids: Int32Array[];
  /** The indexes of the texts that were cut. */
  truncated: Set<number>;
  padId: number;
}

/** A request gives its worker back after about this much text, so that others get their turn. */
const charactersPerTurn = 32 * 1024;
const turnsAtOnce = 2;

/** Checks every text before the model sees any, so that a refused request costs it nothing. */
export async function tokenizeAll(
  texts: readonly string[],
  { tokenizer, long_text, pad_id }: EmbedSettings,
  maxLength: number,
  run: Run,
): Promise<Tokens> {
  const empty = texts.indexOf('');
  if (empty !== -1) throw new TextError('invalid_request', 'is empty', empty);
  const tokens: Tokens = { ids: [], truncated: new Set(), padId: 0 };
  if (tokenizer === undefined) return tokens;

  // One character more than is ever read shows the worker that there was more.
  const heads = texts.map((text) => text.slice(0, characterLimit(maxLength) + 1));
  await sideBySide(inTurns(heads), turnsAtOnce, async (turn) => {
    const result = await run.inWorker('encode', (work) =>
      work('tokenizeTexts', tokenizer, turn.texts, maxLength),
    );
    tokens.padId = pad_id ?? result.padId;
    result.texts.forEach(({ ids, excess }, offset) => {
      const index = turn.start + offset;
      if (excess && long_text === 'refuse') throw new TextError('text_too_long', excess, index);
      if (ids.length === 0) throw new TextError('invalid_request', 'has no tokens', index);
      if (excess) tokens.truncated.add(index);
      tokens.ids[index] = ids;
    });
  });
  return tokens;
}

function inTurns(texts: readonly string[]): { start: number; texts: string[] }[] {
  const turns: { start: number; texts: string[] }[] = [];
  let characters = Number.POSITIVE_INFINITY;
  texts.forEach((text, start) => {
    if (characters >= charactersPerTurn) {
      turns.push({ start, texts: [] });
      characters = 0;
    }
    turns.at(-1)?.texts.push(text);
    characters += text.length;
  });
  return turns;
}
