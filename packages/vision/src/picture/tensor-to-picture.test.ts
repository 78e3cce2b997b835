import { packNumbers } from '@conch/tensor';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { tensorToPicture } from './tensor-to-picture.ts';

const draw = (datatype, shape, values, options = {}) =>
  tensorToPicture(
    { name: 'out', datatype, shape, data: packNumbers(datatype, values) },
    { format: 'png', ...options },
  );

async function read(file) {
  const { width, height, channels } = await sharp(file).metadata();
  const image = channels === 1 ? sharp(file).toColourspace('b-w') : sharp(file);
  return { size: [width, height, channels], pixels: [...(await image.raw().toBuffer())] };
}

test.each([
  ['BOOL', [0, 1, 1, 0], {}, [0, 255, 255, 0]],
  ['UINT8', [0, 1, 2, 200], {}, [0, 1, 2, 200]],
  ['UINT8', [0, 1, 2, 5], { range: 'auto' }, [0, 51, 102, 255]],
  ['INT64', [0, 1, 2, 5], {}, [0, 51, 102, 255]],
  ['INT32', [7, 7, 7, 7], {}, [255, 255, 255, 255]],
  ['INT32', [0, 0, 0, 0], { range: 'auto' }, [0, 0, 0, 0]],
  ['FP16', [0, 0.2, 0.4, 0.6], {}, [0, 51, 102, 153]],
  ['FP32', [0.2, 0.2, 0.2, 0.2], {}, [51, 51, 51, 51]],
  ['FP32', [10, Number.NaN, 12, 20], {}, [0, 0, 51, 255]],
  ['FP32', [10, Infinity, -Infinity, 20], {}, [0, 255, 0, 255]],
  ['FP32', Array(4).fill(Number.NaN), {}, [0, 0, 0, 0]],
  ['FP64', [-2, -1, 1, 2], { range: [1, -1] }, [255, 255, 0, 0]],
])('one channel of %s %j with %j', async (datatype, values, options, pixels) => {
  const file = await draw(datatype, [1, 1, 2, 2], values, options);
  expect(await read(file)).toEqual({ size: [2, 2, 1], pixels });
});

test.each([
  [[2, 3], {}, [3, 2, 1], [1, 2, 3, 4, 5, 6]],
  [[3, 1, 2], {}, [2, 1, 3], [1, 3, 5, 2, 4, 6]],
  [[1, 2, 1, 3], {}, [1, 2, 3], [1, 2, 3, 4, 5, 6]],
  [[3, 1, 2], { channels: 'bgr' }, [2, 1, 3], [5, 3, 1, 6, 4, 2]],
  [[3, 2, 1], { layout: 'hwc' }, [2, 3, 1], [1, 2, 3, 4, 5, 6]],
  [[2, 1, 4], { channels: 'bgr' }, [1, 2, 4], [3, 2, 1, 4, 7, 6, 5, 8]],
])('the shape %j with %j', async (shape, options, size, pixels) => {
  const values = pixels.map((_, index) => index + 1);
  expect(await read(await draw('UINT8', shape, values, options))).toEqual({ size, pixels });
});

test('a photo that overshoots 0..1 is clipped, not stretched', async () => {
  const { pixels } = await read(await draw('FP32', [3, 1, 1], [-0.1, 0.2, 1.1]));
  expect(pixels).toEqual([0, 51, 255]);
});

test.each(['jpeg', 'webp'])('writes %s', async (format) => {
  const file = await draw('UINT8', [8, 8, 4], Array(64).fill([200, 90, 30, 255]).flat(), {
    format,
  });
  expect((await sharp(file).metadata()).format).toBe(format);
  expect((await read(file)).pixels.slice(0, 3)).toEqual(
    [200, 90, 30].map((value) => expect.closeTo(value, -1)),
  );
});

test.each([
  [[6], {}, 'out UINT8 [6] is not shaped like one picture'],
  [[2, 3, 1, 1], {}, 'not shaped like one picture'],
  [[2, 2, 2], {}, '1, 3 or 4 channels'],
  [[0, 2], {}, 'not shaped like one picture'],
  [[3, 1, 2], { layout: 'hwc' }, 'or [H,W,C] with'],
  [[1, 1], { range: [3, 3] }, 'but got 3 and 3'],
  [[1, 16_384], { format: 'webp' }, 'may be at most 16383'],
])('refuses %j with %j', async (shape, options, message) => {
  const values = Array(shape.reduce((count, side) => count * side)).fill(0);
  await expect(draw('UINT8', shape, values, options)).rejects.toThrow(message);
});
