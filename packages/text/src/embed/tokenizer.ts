import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { ConchError, messageOf } from '@conch/core';

export interface TokenizedText {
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
  encode(text: string): number[];
  padId: number;
  /** How many special tokens go before a text, and after it. */
  opening: number;
  closing: number;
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
  const special = tokenizer.opening + tokenizer.closing;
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

function tokenize({ encode, closing }: Loaded, text: string, maxLength: number): TokenizedText {
  const limit = characterLimit(maxLength);
  const enough = maxLength + safetyTokens;
  // Ever longer beginnings, so that the work follows the model's limit and not the text's size.
  let end = Math.min(8 * enough, limit);
  let ids = encode(text.slice(0, end));
  while (ids.length <= enough && end < Math.min(text.length, limit)) {
    end = Math.min(4 * end, limit);
    ids = encode(text.slice(0, end));
  }

  const whole = end >= text.length;
  if (ids.length <= maxLength) {
    const excess = `has over ${limit} characters, the most that is read for ${maxLength} tokens`;
    return { ids: Int32Array.from(ids), excess: whole ? undefined : excess };
  }
  const found = whole
    ? `${ids.length} tokens`
    : `${ids.length} tokens in its first ${end} characters`;
  ids.splice(maxLength - closing, ids.length - maxLength);
  return { ids: Int32Array.from(ids), excess: `has ${found}, and the limit is ${maxLength}` };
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
  const marker = '\0';
  const framed: string[] = tokenizer.post_processor?.([marker], null, true).tokens ?? [marker];
  const opening = framed.indexOf(marker);
  return {
    encode: (text) => tokenizer.encode(text).ids,
    padId: file.padding?.pad_id ?? 0,
    opening,
    closing: framed.length - opening - 1,
  };
}
