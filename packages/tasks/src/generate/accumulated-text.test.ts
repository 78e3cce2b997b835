import { expect, test } from 'vitest';
import { AccumulatedText } from './accumulated-text.ts';

function read(...responses) {
  const text = new AccumulatedText();
  return [...responses.map((each) => text.write(Buffer.from(each))), text.end()];
}

test('holds back what a later token may change', () => {
  expect(read('a\uFFFD', 'a😀', 'a\uFFFD\uFFFD', 'a😀你')).toEqual(['a', '😀', '', '你', '']);
  expect(read('do ', 'do n', "don't ", "don't.", "don't. ")).toEqual([
    'do',
    '',
    "n't",
    '.',
    '',
    ' ',
  ]);
});

test('fails if what it has sent turns out wrong', () => {
  expect(() => read('one', 'two')).toThrow('changed text');
});
