import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { StopFilter } from './stop-filter.ts';

const text = (minLength) =>
  fc.string({ unit: fc.constantFrom('a', 'b', '🐚'), minLength, maxLength: 4 });

/** Reads one character at a time, and cuts at the first stop that is complete. */
function slowly(whole, stops) {
  for (let end = 1; end <= whole.length; end++) {
    const lengths = stops
      .filter((stop) => whole.slice(0, end).endsWith(stop))
      .map(({ length }) => length);
    if (lengths.length > 0) return whole.slice(0, end - Math.max(...lengths));
  }
  return whole;
}

test('gives the same text however it is split, in whole characters', async () => {
  const property = fc.property(
    fc.array(text(0)),
    fc.array(text(1), { maxLength: 3 }),
    (pieces, stops) => {
      const filter = new StopFilter(stops);
      const passed = [...pieces.map((piece) => filter.push(piece)), filter.end()];
      expect(passed.join('')).toBe(slowly(pieces.join(''), stops));
      expect(passed.every((piece) => piece.isWellFormed())).toBe(true);
      expect(filter.stopped).toBe(stops.some((stop) => pieces.join('').includes(stop)));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('holds back no more than it must', () => {
  const filter = new StopFilter(['END']);
  expect(['EEN', 'E', 'x'].map((piece) => filter.push(piece))).toEqual(['E', 'EN', 'Ex']);
});
