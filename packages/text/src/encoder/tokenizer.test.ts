import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@conch/testkit';
import { Tokenizer } from '@huggingface/tokenizers';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { tokenizeTexts } from './tokenizer.ts';

const numbered = (tokens) => Object.fromEntries(tokens.map((token, id) => [token, id]));
const special = ['[UNK]', '[CLS]', '[SEP]'];
const common = {
  added_tokens: special.map((content, id) => ({ id, content, special: true })),
  decoder: null,
  truncation: { max_length: 3 },
  padding: { strategy: { Fixed: 128 }, pad_id: 2 },
};

const files = {
  WordPiece: {
    ...common,
    normalizer: {
      type: 'BertNormalizer',
      clean_text: true,
      handle_chinese_chars: true,
      lowercase: true,
    },
    pre_tokenizer: { type: 'BertPreTokenizer' },
    post_processor: { type: 'BertProcessing', cls: ['[CLS]', 1], sep: ['[SEP]', 2] },
    model: {
      type: 'WordPiece',
      unk_token: '[UNK]',
      continuing_subword_prefix: '##',
      vocab: numbered([...special, 'a', 'b', 'ab', '##a', '##b', 'e', ',', '猫']),
    },
  },
  Unigram: {
    ...common,
    normalizer: { type: 'Replace', pattern: { Regex: ' {2,}' }, content: '▁' },
    pre_tokenizer: { type: 'Metaspace', replacement: '▁', prepend_scheme: 'always' },
    post_processor: { type: 'RobertaProcessing', cls: ['[CLS]', 1], sep: ['[SEP]', 2] },
    model: {
      type: 'Unigram',
      unk_id: 0,
      vocab: [...special, '▁', 'a', 'b', 'ab', '▁a', ','].map((piece, id) => [piece, -id]),
    },
  },
  // A space belongs to the word after it, and only a closing token is added.
  BPE: {
    ...common,
    normalizer: null,
    pre_tokenizer: { type: 'ByteLevel', add_prefix_space: false },
    post_processor: {
      type: 'TemplateProcessing',
      single: [
        { Sequence: { id: 'A', type_id: 0 } },
        { SpecialToken: { id: '[SEP]', type_id: 0 } },
      ],
    },
    model: {
      type: 'BPE',
      unk_token: '[UNK]',
      vocab: numbered([...special, 'a', 'b', 'Ġ', 'ab', 'Ġa']),
      merges: ['a b', 'Ġ a'],
    },
  },
};

const pieces = ['a', 'B', 'ab', ' ', ' ', '\n', ',', 'é', '\u0301', '猫', '\0', '🐚', '[SEP]'];
const texts = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 2000, size: 'max' });

describe.each(Object.entries(files))('%s', (_kind, file) => {
  const path = join(temporaryFolder('tokenizer'), 'tokenizer.json');
  writeFileSync(path, JSON.stringify(file));
  const tokenize = async (text, maxLength) => {
    const { tokens: ids, excesses } = await tokenizeTexts(path, [text], { maxLength });
    return { ids, excess: excesses.get(0) };
  };

  test('gives what the library gives for the whole text, cut before the closing token', async () => {
    const library = new Tokenizer(file, {});
    const property = fc.asyncProperty(
      texts,
      fc.constantFrom(16, 100, 4000),
      async (text, limit) => {
        const whole = library.encode(text).ids;
        const { ids, excess } = await tokenize(text, limit);
        const fits = whole.length <= limit;
        expect([...ids]).toEqual(fits ? whole : [...whole.slice(0, limit - 1), 2]);
        expect(excess === undefined).toBe(fits);
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 60 });
  });

  test('reads only the beginning of a huge text', async () => {
    const { excess } = await tokenize('a b '.repeat(1e6), 256);
    expect(excess).toMatch(/tokens in its first 3072 characters, and the limit is 256/);
  });

  test('never passes off a text as whole when its end went unread', async () => {
    expect((await tokenize(`${' '.repeat(1e6)}a`, 16)).excess).toMatch(/1024 characters/);
  });

  test("keeps the file's padding token, and needs room for the special ones", async () => {
    expect((await tokenizeTexts(path, [], { maxLength: 8 })).padId).toBe(2);
    await expect(tokenize('a', 1)).rejects.toThrow(/leaves no room/);
  });
});
