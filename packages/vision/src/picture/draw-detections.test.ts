import sharp from 'sharp';
import { expect, test } from 'vitest';
import { draw, scene, see, toSharp } from '../../test/images.ts';
import { drawDetections } from './draw-detections.ts';
import { letter } from './lettering.ts';
import { colourOfClass } from './palette.ts';

const limits = { maxPixels: 1e6 };
const black = await toSharp(draw({ width: 400, height: 200 }, () => 0))
  .png()
  .toBuffer();
const box = { x1: 0.25, y1: 0.5, x2: 0.75, y2: 1, confidence: 0.9, class: 2, class_name: 'cat' };

async function drawn(detections) {
  const { rgb, width } = await see(await drawDetections(black, detections, 'png', limits));
  return (x, y) => [...rgb.subarray((y * width + x) * 3).subarray(0, 3)];
}

test('a box is outlined, with its label above it', async () => {
  const at = await drawn([box]);
  const colour = colourOfClass(2);
  expect([at(100, 150), at(299, 150), at(200, 100), at(200, 199)]).toEqual(Array(4).fill(colour));
  expect([at(99, 150), at(300, 150), at(200, 150), at(200, 99)].flat()).toEqual(Array(12).fill(0));
  expect(at(100, 95)).toEqual(colour);
  const reds = Array.from({ length: 40 }, (_, x) => at(103 + x, 93)[0]);
  expect(Math.max(...reds), 'white ink').toBeGreaterThan(200);
});

test('a label stays in the photo, and gives way to a better one', async () => {
  const at = await drawn([
    { ...box, y1: 0 },
    { ...box, y1: 0, class: 3 },
  ]);
  expect([at(101, 12), at(120, 12), at(280, 12)]).toEqual([2, 2, 3].map(colourOfClass));
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])('orientation %d comes out upright', async (orientation) => {
  const photo = await toSharp(scene).withMetadata({ orientation }).png().toBuffer();
  const picture = await drawDetections(photo, [], 'png', limits);
  expect(await sharp(picture).raw().toBuffer()).toEqual(
    await sharp(photo).autoOrient().raw().toBuffer(),
  );
});

test('a BMP, which sharp cannot read, is drawn on', async () => {
  const header = Int32Array.of(62, 0, 54, 40, 1, 2, (24 << 16) | 1, 0, 0, 0, 0, 0, 0);
  const rows = Buffer.from('ff0000000000ff00', 'hex');
  const photo = Buffer.concat([Buffer.from('BM'), new Uint8Array(header.buffer), rows]);
  const { rgb } = await see(await drawDetections(photo, [box], 'png', limits));
  expect([...rgb]).toEqual([255, 0, 0, ...colourOfClass(2)]);
});

test.each(['<i>a</i>', '&amp;a', 'a\0a\na', '\ud800\uffff a a'])(
  'the label %j is one line of plain text',
  async (text) => {
    const [plain, lettered] = [await letter('&a', 20), await letter(text, 20)];
    expect(lettered.width).toBeGreaterThan(plain.width);
    expect(lettered.height).toBeLessThan(25);
  },
);
