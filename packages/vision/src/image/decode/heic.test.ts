import sharp from 'sharp';
import { expect, test } from 'vitest';
import { heicFiles } from '../../../test/heic-files.ts';
import { distance, draw, scene, see, toSharp } from '../../../test/images.ts';

async function read(image) {
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, rgb: data };
}

const picture = await read(toSharp(scene).resize(150, 101));
const files = await heicFiles(await toSharp(picture).png().toBuffer());

test.each([1, 2, 3, 4, 5, 6, 7, 8])('orientation %i is turned upright', async (orientation) => {
  const tagged = await toSharp(picture).withMetadata({ orientation }).png().toBuffer();
  const upright = await read(sharp(tagged).autoOrient());
  expect(distance(await see(files[`orientation ${orientation}`]), upright)).toBeLessThan(3);
});

test.each(['second of two', 'with a thumbnail', 'tiled', '10 bits'])(
  'a file (%s) gives its primary image',
  async (name) => expect(distance(await see(files[name]), picture)).toBeLessThan(3),
);

test('grey fills all three channels, and transparency is blended onto white or dropped', async () => {
  const level = (x, y, channel) => picture.rgb[3 * (y * picture.width + x) + channel];
  const grey = draw(
    picture,
    (x, y) => 0.299 * level(x, y, 0) + 0.587 * level(x, y, 1) + 0.114 * level(x, y, 2),
  );
  expect(distance(await see(files.grey), grey)).toBeLessThan(3);
  const dropped = await see(files.transparent, { enlarge: false, convert_rgb: true });
  expect(distance(dropped, picture)).toBeLessThan(3);
  const blended = draw(picture, (...at) => level(...at) / 4 + 191);
  expect(distance(await see(files.transparent), blended)).toBeLessThan(3);
});

test.each(['orientation 1', 'tiled'])(
  'a cut file (%s) is refused, unless its picture is whole',
  async (name) => {
    const whole = await see(files[name]);
    const outcomes = new Set();
    for (let length = files[name].length - 1; length > 24; length -= 199) {
      const seeing = see(files[name].subarray(0, length));
      outcomes.add(
        await seeing.then(
          (seen) => distance(seen, whole),
          ({ code }) => code,
        ),
      );
    }
    outcomes.delete(0);
    expect([...outcomes]).toEqual(['invalid_image']);
  },
);

test('the pixel limit counts what a crop leaves out', async () => {
  // HEVC codes an even number of rows, and the container crops the last.
  await expect(see(files['orientation 1'], {}, 150 * 101)).rejects.toThrow('150×102');
});
