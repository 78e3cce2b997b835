import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { messageOf } from '@conch/core';
import { bertEncoder, isBert } from './bert.ts';
import { mismatch } from './plan.ts';
import { type Template, templatesOf } from './template.ts';
import { splitsAtSpaces, wordByWord } from './words.ts';

export interface Tokenizer {
  /** Without special tokens. The ids are good until the next call. */
  encode(text: string): Int32Array;
  single: Template;
  pair: Template;
  /** The padding that the file names, or else 0. */
  padId: number;
}

const loaded = new Map<string, Promise<Tokenizer>>();

/** Reads a tokenizer.json once in each thread. Any truncation or fixed padding in it is ignored. */
export function loadTokenizer(path: string): Promise<Tokenizer> {
  const loading =
    loaded.get(path) ??
    load(path).catch((error: unknown) => {
      // The file may yet be mended.
      loaded.delete(path);
      throw mismatch(`${basename(path)} is not a usable tokenizer.json: ${messageOf(error)}`);
    });
  loaded.set(path, loading);
  return loading;
}

async function load(path: string): Promise<Tokenizer> {
  const { Tokenizer: Library } = await import('@huggingface/tokenizers');
  const file = JSON.parse(new TextDecoder().decode(await readFile(path)));
  const library = new Library(file, {});
  const encode = (text: string): number[] =>
    library.encode(text, { add_special_tokens: false }).ids;
  const encodeAny = splitsAtSpaces(file) ? wordByWord(encode) : encode;
  return {
    encode: isBert(file) ? bertEncoder(encode, file) : (text) => new Int32Array(encodeAny(text)),
    ...templatesOf(file.post_processor, (token) => library.token_to_id(token)),
    padId: file.padding?.pad_id ?? 0,
  };
}
