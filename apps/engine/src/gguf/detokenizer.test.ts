import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Detokenizer } from './detokenizer.ts';

/** Each byte is a token, so every character outside ASCII is split. */
function transcribe(bytes: Uint8Array, stops: string[]): string {
  const detokenizer = new Detokenizer<number>(
    (tokens) => Buffer.from(tokens).toString(),
    [],
    stops,
  );
  let text = '';
  for (const byte of bytes) if (!detokenizer.stopped) text += detokenizer.add(byte);
  return text + detokenizer.end();
}

test('gives exactly the text before the stop string', async () => {
  const unit = fc.constantFrom('a', 'b', 'é', '🐚');
  const stop = fc.string({ unit, minLength: 1, maxLength: 4 });
  const property = fc.property(fc.string({ unit }), stop, (text, stop) => {
    expect(transcribe(Buffer.from(text), [stop])).toBe(text.split(stop)[0]);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test('drops a character that the token limit cut in half', () => {
  expect(transcribe(Buffer.from('a🐚').subarray(0, 3), ['ab'])).toBe('a');
});
