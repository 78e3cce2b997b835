import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Box } from './box.ts';
import { maxCandidates, suppressOverlaps } from './suppress.ts';

const side = fc.integer({ min: 1, max: 7 });
const box = fc
  .tuple(fc.nat(7), fc.nat(7), side, side, fc.nat(2))
  .map(([x, y, width, height, label]) => at(x, y, width, height, label));

function at(x1: number, y1: number, width: number, height: number, label = 0): Box {
  return { x1, y1, x2: x1 + width, y2: y1 + height, confidence: 1, class: label };
}

function pixelsOf({ x1, y1, x2, y2 }: Box): string[] {
  const pixels: string[] = [];
  for (let x = x1; x < x2; x++) for (let y = y1; y < y2; y++) pixels.push(`${x},${y}`);
  return pixels;
}

function countedIou(a: Box, b: Box): number {
  const both = [...pixelsOf(a), ...pixelsOf(b)];
  const union = new Set(both).size;
  return (both.length - union) / union;
}

function textbook([best, ...rest]: Box[], iou: number): Box[] {
  if (!best) return [];
  const spared = rest.filter(
    (other) => other.class !== best.class || countedIou(best, other) <= iou,
  );
  return [best, ...textbook(spared, iou)];
}

test('agrees with the textbook algorithm over counted pixels', async () => {
  const property = fc.property(
    fc.array(box, { maxLength: 40, size: 'max' }),
    fc.constantFrom(0, 0.25, 0.45, 0.5, 1),
    fc.nat(40),
    (boxes, iou, limit) => {
      expect(suppressOverlaps(boxes, iou, limit)).toEqual(textbook(boxes, iou).slice(0, limit));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a suppressed box suppresses nothing', () => {
  const chain = [at(0, 0, 4, 1), at(1, 0, 4, 1), at(2, 0, 4, 1)];
  expect(suppressOverlaps(chain, 0.5, 300)).toEqual([chain[0], chain[2]]);
});

test('looks at the best candidates only', () => {
  const crowd = new Array<Box>(maxCandidates - 1).fill(at(0, 0, 1, 1));
  const ranked = [...crowd, at(2, 0, 1, 1), at(4, 0, 1, 1)];
  expect(suppressOverlaps(ranked, 0.5, 300).map(({ x1 }) => x1)).toEqual([0, 2]);
});
