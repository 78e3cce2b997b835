import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { ConchError, messageOf } from '@conch/core';
import { isBert, matchingRust, wordByWord } from './bert.ts';

interface TokenizedText {
  /** At most `maxLength` of them. A text that was cut keeps its closing special tokens. */
  ids: Int32Array;
  /** How far past the limit the text went, in words for a message. */
  excess: string | undefined;
}

export interface Tokenized {
  texts: TokenizedText[];
  /** The padding that the file names, or else 0. */
  padId: number;
}

interface Loaded {
  /** Without special tokens. */
  encode(text: string): number[];
  /** The special tokens that go before a text, and after it. */
  opening: number[];
  closing: number[];
  padId: number;
}

/** Cutting a text can change the tokens of its last word, so this many must follow those kept. */
const safetyTokens = 128;

const loaded = new Map<string, Promise<Loaded>>();

/** No more of a text is ever read. Without it, megabytes of spaces would hold a worker for seconds. */
export function characterLimit(maxLength: number): number {
  return 64 * maxLength;
}

/** Any truncation or padding that is stored in the file is ignored. */
export async function tokenizeTexts(
  path: string,
  texts: readonly string[],
  maxLength: number,
): Promise<Tokenized> {
  const tokenizer = await loadOnce(path);
  const special = tokenizer.opening.length + tokenizer.closing.length;
  if (maxLength <= special) {
    throw new ConchError(
      'model_mismatch',
      `max_length is ${maxLength}, which leaves no room beside ${special} special tokens.`,
    );
  }
  return {
    texts: texts.map((text) => tokenize(tokenizer, text, maxLength)),
    padId: tokenizer.padId,
  };
}

function tokenize(tokenizer: Loaded, text: string, maxLength: number): TokenizedText {
  const { opening, closing } = tokenizer;
  const { body, end } = encodeBeginning(tokenizer, text, maxLength);
  const special = opening.length + closing.length;
  const ids = new Int32Array(opening.concat(body.slice(0, maxLength - special), closing));
  const tokens = body.length + special;
  const whole = end >= text.length;
  if (tokens > maxLength) {
    const where = whole ? '' : ` in its first ${end} characters`;
    return { ids, excess: `has ${tokens} tokens${where}, and the limit is ${maxLength}` };
  }
  if (whole) return { ids, excess: undefined };
  return {
    ids,
    excess: `has over ${end} characters, the most that is read for ${maxLength} tokens`,
  };
}

/** Reads ever longer beginnings, so that the work follows the model's limit and not the text's size. */
function encodeBeginning(
  { encode }: Loaded,
  text: string,
  maxLength: number,
): { body: number[]; end: number } {
  const limit = characterLimit(maxLength);
  const enough = maxLength + safetyTokens;
  for (let end = Math.min(8 * enough, limit); ; end = Math.min(4 * end, limit)) {
    const body = encode(text.slice(0, end));
    if (body.length > enough || end >= Math.min(text.length, limit)) return { body, end };
  }
}

function loadOnce(path: string): Promise<Loaded> {
  const loading =
    loaded.get(path) ??
    load(path).catch((error: unknown) => {
      // The file may yet be mended.
      loaded.delete(path);
      throw new ConchError(
        'model_mismatch',
        `${basename(path)} is not a usable tokenizer.json: ${messageOf(error)}`,
      );
    });
  loaded.set(path, loading);
  return loading;
}

async function load(path: string): Promise<Loaded> {
  const { Tokenizer } = await import('@huggingface/tokenizers');
  const file = JSON.parse(new TextDecoder().decode(await readFile(path)));
  const tokenizer = new Tokenizer(file, {});
  const encode = (text: string): number[] =>
    tokenizer.encode(text, { add_special_tokens: false }).ids;

  // Where a stand-in for the text lands tells the opening special tokens from the closing ones.
  const marker = '\0';
  const framed: string[] = tokenizer.post_processor?.([marker], null, true).tokens ?? [marker];
  const place = framed.indexOf(marker);
  const special: number[] = tokenizer.encode('').ids;
  return {
    encode: isBert(file) ? wordByWord(matchingRust(encode, file)) : encode,
    opening: special.slice(0, place),
    closing: special.slice(place),
    padId: file.padding?.pad_id ?? 0,
  };
}
