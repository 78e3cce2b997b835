import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { demoTokenizer } from '@conch/assets';
import { inCheckout, temporaryFolder } from '@conch/testkit';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { idBits } from '../src/encoder/template.ts';
import { tokenizeTexts } from '../src/encoder/tokenizer.ts';
import { encodeInRust } from './rust-tokenizer.ts';

const minilm = JSON.parse(readFileSync(await demoTokenizer(), 'utf8'));
const marks = { cls: ['[CLS]', 101], sep: ['[SEP]', 102] };
const added = {
  ...minilm.added_tokens[0],
  id: 30522,
  content: 'Conch',
  special: false,
  normalized: true,
};
const variants = {
  'as it is': {},
  'cased, with a short limit on words': {
    normalizer: { ...minilm.normalizer, lowercase: false },
    model: { ...minilm.model, max_input_chars_per_word: 6 },
    post_processor: { type: 'BertProcessing', ...marks },
  },
  "with an added word, and RoBERTa's pairs": {
    added_tokens: [...minilm.added_tokens, added],
    post_processor: {
      type: 'RobertaProcessing',
      ...marks,
      trim_offsets: true,
      add_prefix_space: false,
    },
  },
};

const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
const words = [
  ' ',
  ' ',
  ' ',
  'the',
  'Tokenizing',
  'CONCHES',
  'unaffable',
  '##s',
  '[SEP]',
  'café',
  '猫',
  '—',
];
const unit = fc.oneof(fc.constantFrom(...ascii), {
  weight: 3,
  arbitrary: fc.constantFrom(...words),
});
const noise = await fc.sample(fc.string({ unit, maxLength: 40, size: 'max' }), {
  seed: 4,
  numRuns: 300,
});
const licence = readFileSync(inCheckout('LICENSE'), 'utf8');
const counted = (count) => Array.from({ length: count }, (_, n) => n % 100).join(' ');

test.each(Object.entries(variants))(
  "gives the Rust tokenizer's ids and types: MiniLM's %s",
  async (_, changes) => {
    const path = join(temporaryFolder('tokenizer'), 'tokenizer.json');
    writeFileSync(path, JSON.stringify({ ...minilm, ...changes }));
    // Either text of a pair may be the longer, by one token or by more than is read at first.
    const lengths = [1, 6, 7, 8, 13, 14, 300, 1500, 1501];
    const pairs = lengths.flatMap((length) =>
      ['left', 'right'].flatMap((side) =>
        [...(length < 300 ? [16, 17] : []), 128].map((maxLength) => ({
          texts: ['', ...lengths.filter((each) => 3 * each < 64 * maxLength).map(counted)],
          query: counted(length),
          maxLength,
          side,
        })),
      ),
    );
    const cases = [
      {
        texts: [...noise, licence, 'a'.repeat(100), 'a'.repeat(101), 'a.'.repeat(600)],
        maxLength: 4096,
      },
      { texts: [licence], maxLength: 64, side: 'left' },
      ...pairs,
    ];
    const expected = await encodeInRust(cases.map((each) => ({ path, ...each })));

    for (const [index, { texts, ...options }] of cases.entries()) {
      const { tokens, lengths } = await tokenizeTexts(path, texts, options);
      let end = 0;
      lengths.forEach((length, row) => {
        end += length;
        const own = [...tokens.subarray(end - length, end)];
        const found = {
          ids: own.map((token) => token % 2 ** idBits),
          types: own.map((token) => token >> idBits),
        };
        expect(found, `case ${index}: ${JSON.stringify(texts[row].slice(0, 200))}`).toEqual(
          expected[index][row],
        );
      });
      expect(lengths).toHaveLength(texts.length);
    }
  },
);
