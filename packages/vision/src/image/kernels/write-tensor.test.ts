import { elementWidth, toFp16 } from '@conch/tensor';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { draw, noise, type Picture } from '../../../test/images.ts';
import { placeImage } from '../placement.ts';
import { detectorRecipe } from '../recipes.ts';
import { roundHalfEven } from '../rounding.ts';
import { type ImageSpec, planImageInput, type Size } from '../spec.ts';
import { viewUpright } from './raster.ts';
import { Workspace } from './workspace.ts';
import { writeTensor } from './write-tensor.ts';

function levelAt(picture: Picture, x: number, y: number, channel: number): number {
  const clamp = (value: number, length: number) => Math.min(Math.max(value, 0), length - 1);
  const pixel = clamp(y, picture.height) * picture.width + clamp(x, picture.width);
  return picture.rgb[pixel * 3 + channel] as number;
}

function plainOrient(stored: Picture, orientation: number): Picture {
  const [right, bottom] = [stored.width - 1, stored.height - 1];
  const size = orientation > 4 ? { width: stored.height, height: stored.width } : stored;
  return draw(size, (x, y, channel) => {
    const xs = [x, right - x, right - x, x, y, y, right - y, right - y];
    const ys = [y, y, bottom - y, bottom - y, x, bottom - x, bottom - x, x];
    return levelAt(stored, xs[orientation - 1] as number, ys[orientation - 1] as number, channel);
  });
}

/** INTER_LINEAR as OpenCV computes it for 8 bits, a value at a time. */
function plainResize(picture: Picture, size: Size): Picture {
  const tap = (index: number, side: keyof Size): [number, number] => {
    const position = Math.fround((index + 0.5) * (1 / (size[side] / picture[side])) - 0.5);
    return [Math.floor(position), roundHalfEven((position - Math.floor(position)) * 2048)];
  };
  return draw(size, (column, row, channel) => {
    const [[x, right], [y, lower]] = [tap(column, 'width'), tap(row, 'height')];
    const across = (at: number) =>
      levelAt(picture, x, at, channel) * (2048 - right) +
      levelAt(picture, x + 1, at, channel) * right;
    const part = (at: number, weight: number) => ((across(at) >> 4) * weight) >> 16;
    return (part(y, 2048 - lower) + part(y + 1, lower) + 2) >> 2;
  });
}

function plainTensor(upright: Picture, spec: ImageSpec): Uint8Array {
  const { tensor, resized, left, top } = placeImage(upright, spec);
  const photo = plainResize(upright, resized);
  const pixels = tensor.width * tensor.height;
  const values = Array.from({ length: pixels * 3 }, (_, at) => {
    const [pixel, channel] =
      spec.layout === 'CHW' ? [at % pixels, Math.floor(at / pixels)] : [Math.floor(at / 3), at % 3];
    const [x, y] = [(pixel % tensor.width) - left, Math.floor(pixel / tensor.width) - top];
    const inside = x >= 0 && x < photo.width && y >= 0 && y < photo.height;
    const colour = spec.channels === 'rgb' ? channel : 2 - channel;
    const level = inside ? levelAt(photo, x, y, colour) : (spec.pad[channel] ?? spec.pad);
    const [mean, std] = [spec.mean[channel] as number, spec.std[channel] as number];
    const { fround } = Math;
    return fround(fround(level * fround(spec.scale / std)) + fround(-mean / std));
  });
  if (spec.datatype === 'UINT8') return Uint8Array.from(values);
  const typed =
    spec.datatype === 'FP32' ? Float32Array.from(values) : Uint16Array.from(values, toFp16);
  return new Uint8Array(typed.buffer);
}

// Shared, so that each run finds the last one's leavings.
const workspace = new Workspace();

function expectPlainResult(stored: Picture, orientation: number, spec: ImageSpec): void {
  const expected = Buffer.alloc(spec.maxByteLength + 64, 0xab);
  expected.set(plainTensor(plainOrient(stored, orientation), spec));

  workspace.reset();
  const address = workspace.allocate(stored.rgb.length);
  workspace.bytes(address, stored.rgb.length).set(stored.rgb);
  for (const pixels of [address, stored.rgb]) {
    const view = viewUpright(workspace, { ...stored, pixels }, orientation);
    const target = Buffer.alloc(expected.length, 0xab);
    writeTensor(workspace, view, spec, placeImage(view, spec), target);
    const wrong = target.findIndex((byte, at) => byte !== expected[at]);
    expect(Math.floor(wrong / elementWidth[spec.datatype]), 'first wrong element').toBe(-1);
  }
}

const sizes = (min: number, max: number) =>
  fc.record({ width: fc.integer({ min, max }), height: fc.integer({ min, max }) });
const triple = (min: number) => {
  const value = fc.integer({ min, max: 1000 }).map((thousandths) => thousandths / 1000);
  return fc.tuple(value, value, value);
};
const specs = (size: fc.Arbitrary<Size>) =>
  fc
    .record({
      datatype: fc.constantFrom('FP32', 'FP16', 'UINT8'),
      shape: fc.constantFrom([3, -1, -1], [-1, -1, 3]),
      size,
      stride: fc.constantFrom(undefined, 1, 8),
      fit: fc.constantFrom('letterbox', 'stretch', 'crop'),
      align: fc.constantFrom('center', 'top-left'),
      channels: fc.constantFrom('rgb', 'bgr'),
      rounding: fc.constantFrom('truncate', 'half-even'),
      enlarge: fc.boolean(),
      pad: fc.oneof(fc.nat(255), fc.tuple(fc.nat(255), fc.nat(255), fc.nat(255))),
      // The extremes reach FP16's subnormals and its infinity.
      scale: fc.constantFrom(1, 1 / 255, 2 ** -24, 300),
      mean: fc.oneof(fc.constant(detectorRecipe.mean), triple(-1000)),
      std: fc.oneof(fc.constant(detectorRecipe.std), triple(100)),
    })
    .map(({ datatype, shape, ...rest }) =>
      planImageInput({ name: 'images', datatype, shape }, { ...detectorRecipe, ...rest }, {}),
    );
const orientations = fc.integer({ min: 1, max: 8 });

test('every orientation, fit, layout and datatype equals the plain reference', async () => {
  await fc.assert(
    fc.property(sizes(1, 40), fc.nat(), orientations, specs(sizes(1, 33)), (size, seed, ...rest) =>
      expectPlainResult(noise(size, seed), ...rest),
    ),
    { seed: 1, numRuns: 600 },
  );
});

test('so does a tensor of several strips', async () => {
  const tall = fc.record({
    width: fc.integer({ min: 251, max: 260 }),
    height: fc.integer({ min: 550, max: 600 }),
  });
  await fc.assert(
    fc.property(sizes(200, 400), orientations, specs(tall), (size, ...rest) =>
      expectPlainResult(noise(size), ...rest),
    ),
    { seed: 2, numRuns: 8 },
  );
});
