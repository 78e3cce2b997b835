import * as fc from 'fast-check';
import { encode } from 'gpt-tokenizer/encoding/cl100k_base';
import { expect, test } from 'vitest';
import { decodeCl100k } from './cl100k.ts';

test('gives back any text, even where a character spans tokens', async () => {
  const property = fc.asyncProperty(fc.string({ unit: 'grapheme' }), async (text) => {
    expect(await decodeCl100k([Uint32Array.from(encode(text))], 1e6)).toEqual([text]);
  });
  await fc.assert(property, { seed: 4 });
});

test('a character that is cut off does not spill into the next text', async () => {
  const cut = Uint32Array.from(encode('🐚').slice(0, -1));
  expect(await decodeCl100k([cut, Uint32Array.of(15339)], 100)).toEqual(['\uFFFD', 'hello']);
});

test('bounds what the ids may grow to', async () => {
  const hello = Uint32Array.of(15339);
  await expect(decodeCl100k([hello, hello], 9)).rejects.toThrow(/limit of 9 characters/);
});
