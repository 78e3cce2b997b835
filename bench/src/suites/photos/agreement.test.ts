import { expect, test } from 'vitest';
import { assertAgreement, type Boxes } from './agreement.ts';

const box = { x1: 0.3, y1: 0.3, x2: 0.6, y2: 0.6, confidence: 0.9, class: 0 };
const answer = (change: Partial<typeof box> = {}, width = 640): Boxes => ({
  detections: [{ ...box, ...change }],
  image: { width, height: 480 },
});

test('rounding passes, and a pixel passes only where decoding may scale', () => {
  const moved = { x1: 0.3 + 1 / 640 };
  expect(() => assertAgreement(answer({ x1: 0.3001 }), answer())).not.toThrow();
  expect(() => assertAgreement(answer(moved, 1920), answer({}, 1920))).not.toThrow();
  expect(() => assertAgreement(answer(moved), answer())).toThrow('disagree');
});

test.each(Object.keys(box))('a different %s fails', (field) => {
  expect(() => assertAgreement(answer({ [field]: 0.5 }), answer())).toThrow('disagree');
});

test('another size fails, and so does finding nothing', () => {
  const nothing = { ...answer(), detections: [] };
  expect(() => assertAgreement(answer({}, 641), answer())).toThrow('disagree');
  expect(() => assertAgreement(nothing, answer())).toThrow('disagree');
  expect(() => assertAgreement(nothing, nothing)).toThrow('disagree');
});
