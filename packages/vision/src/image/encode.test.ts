import { mkdtemp, open, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeWith, sharedData } from '@conch/testkit';
import sharp, { type Sharp } from 'sharp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { distance, draw, noise, type Picture, scene, see, toSharp } from '../../test/images.ts';
import { encodeImage, encodeRegions } from './encode.ts';
import { detectorRecipe } from './recipes.ts';
import { planImageInput } from './spec.ts';
import { openUpright } from './upright-photo.ts';
import { imagePathStatus, warmUpImagePath } from './warm-up.ts';

type Save = (image: Sharp) => Sharp;

const formats = {
  JPEG: (image) => image.jpeg({ quality: 95 }),
  PNG: (image) => image.png(),
  WebP: (image) => image.webp({ quality: 95 }),
  AVIF: (image) => image.avif({ quality: 90, effort: 0 }),
  TIFF: (image) => image.tiff({ compression: 'lzw' }),
  GIF: (image) => image.gif({ effort: 1 }),
} satisfies Record<string, Save>;

const variants = {
  'progressive JPEG': (image) => image.jpeg({ quality: 95, progressive: true }),
  'CMYK JPEG': (image) => image.toColourspace('cmyk').jpeg({ quality: 95 }),
  'CMYK JPEG with a profile': (image) => image.withIccProfile('cmyk').jpeg({ quality: 95 }),
  'CMYK TIFF': (image) => image.toColourspace('cmyk').tiff({ compression: 'lzw' }),
  'interlaced PNG': (image) => image.png({ progressive: true }),
  'palette PNG': (image) => image.png({ palette: true, effort: 1 }),
  '16-bit PNG': (image) => image.toColourspace('rgb16').png(),
  '16-bit TIFF': (image) => image.toColourspace('rgb16').tiff({ compression: 'lzw' }),
  'floating-point TIFF': (image) => image.toColourspace('scrgb').tiff({ compression: 'none' }),
  'tiled BigTIFF': (image) => image.tiff({ tile: true, bigtiff: true, quality: 95 }),
  'lossless WebP': (image) => image.webp({ lossless: true }),
  '10-bit AVIF': (image) => image.avif({ quality: 90, effort: 0, bitdepth: 10 }),
} satisfies Record<string, Save>;

const failure = (code: string, message: string) => ({
  code,
  message: expect.stringContaining(message),
});

describe.each(Object.entries({ ...formats, ...variants }))('%s', (name, save) => {
  test('gives its picture', async () => {
    const seen = await see(await save(toSharp(scene)).toBuffer());
    // Some of the scene's colours lie outside what inks can print.
    expect(distance(seen, scene)).toBeLessThan(name.includes('CMYK') ? 10 : 4);
  });

  test('is refused when cut off, unless all of the picture is there', async () => {
    const file = await save(toSharp(scene)).toBuffer();
    const whole = await see(file);
    const lengths = Array.from({ length: 24 }, (_, part) => 20 + ((file.length - 20) * part) / 24);
    for (const length of [...lengths, ...[1, 2, 3, 5, 9, 17].map((lost) => file.length - lost)]) {
      const outcome = await see(file.subarray(0, length)).then(
        (seen) => distance(seen, whole),
        (error) => error.code,
      );
      expect([0, 'invalid_image'], `${length} of ${file.length} bytes`).toContain(outcome);
    }
  });
});

test.each(Object.entries(formats))('%s is held to the pixel limit', async (_, save) => {
  const file = await save(toSharp(scene)).toBuffer();
  await expect(see(file, {}, 61 * 43)).resolves.toBeDefined();
  await expect(see(file, {}, 61 * 43 - 1)).rejects.toMatchObject(
    failure('image_too_large', '61×43, which is 2,623 pixels. The limit is 2,622.'),
  );
});

test('the limit is judged from the header alone', async () => {
  const file = await toSharp(scene).jpeg().toBuffer();
  file.writeUInt32BE(0xfde8fde8, file.indexOf('ffc0', 0, 'hex') + 5);
  await expect(see(file)).rejects.toMatchObject(failure('image_too_large', '65000×65000'));
});

test('by default only a JPEG of one scan may pass 100 MP, and a written limit binds that too', async () => {
  const open = async (progressive: boolean, side: number, maxPixels?: number) => {
    const file = await toSharp(scene).jpeg({ progressive }).toBuffer();
    const frame = file.indexOf(progressive ? 'ffc2' : 'ffc0', 0, 'hex');
    file.writeUInt32BE(side * 0x10001, frame + 5);
    return openUpright(file, { maxPixels });
  };
  await expect(open(false, 15_000)).resolves.toBeDefined();
  await expect(open(true, 15_000, 3e8)).resolves.toBeDefined();
  await expect(open(false, 16_000)).rejects.toThrow('The limit is 250,000,000.');
  await expect(open(true, 10_001)).rejects.toThrow('The limit is 100,000,000.');
  await expect(open(false, 10_001, 1e8)).rejects.toThrow('The limit is 100,000,000.');
});

test.each<[string, Save]>([
  ['JPEG', (image) => image.toColourspace('b-w').jpeg({ quality: 100 })],
  ['PNG with alpha', (image) => image.ensureAlpha().toColourspace('b-w').png()],
  ['16-bit PNG', (image) => image.toColourspace('grey16').png()],
  ['1-bit PNG', (image) => image.png({ colours: 2 })],
  ['1-bit TIFF', (image) => image.toColourspace('b-w').tiff({ bitdepth: 1, compression: 'none' })],
])('grey %s fills all three channels', async (name, save) => {
  const grey = draw(scene, (x) => (name.startsWith('1-bit') ? 255 * (x % 2) : 4 * x));
  expect(distance(await see(await save(toSharp(grey)).toBuffer()), grey)).toBeLessThan(1);
});

test.each<[string, Save, number]>([
  ...(['PNG', 'WebP', 'AVIF', 'TIFF'] as const).map((name): [string, Save, number] => [
    name,
    formats[name],
    0.25,
  ]),
  ['GIF', formats.GIF, 0],
  ['16-bit PNG', variants['16-bit PNG'], 0.25],
  ['grey PNG', (image) => image.toColourspace('b-w').png(), 0.25],
  ['16-bit grey PNG', (image) => image.toColourspace('grey16').png(), 0.25],
])('transparent %s is blended onto white', async (_, save, alpha) => {
  const background = { r: 40, g: 40, b: 40, alpha };
  const file = await save(sharp({ create: { ...scene, channels: 4, background } })).toBuffer();
  const blended = draw(scene, () => 40 * alpha + 255 * (1 - alpha));
  expect(distance(await see(file), blended)).toBeLessThan(2);
});

test.each(['JPEG', 'PNG', 'WebP', 'AVIF', 'TIFF'] as const)(
  '%s is turned upright',
  async (name) => {
    for (let orientation = 1; orientation <= 8; orientation++) {
      const tagged = () => toSharp(scene).withMetadata({ orientation });
      const { data, info } = await sharp(await tagged().png().toBuffer())
        .autoOrient()
        .raw()
        .toBuffer({ resolveWithObject: true });
      const seen = await see(await formats[name](tagged()).toBuffer());
      expect(seen.width).toBe(orientation > 4 ? scene.height : scene.width);
      expect(distance(seen, { ...info, rgb: data }), `orientation ${orientation}`).toBeLessThan(4);
    }
  },
);

test.each(['gif', 'webp'] as const)('an animated %s gives its first frame', async (format) => {
  const frames = [scene, draw(scene, () => 0)].map((frame) => toSharp(frame).png().toBuffer());
  const animation = sharp(await Promise.all(frames), { join: { animated: true } });
  expect(distance(await see(await animation.toFormat(format).toBuffer()), scene)).toBeLessThan(4);
});

test.each([
  ['', 'invalid_image', 'empty'],
  ['hello', 'unsupported_media_type', 'it begins "hello"'],
  ['BMW makes cars and motorcycles', 'unsupported_media_type', 'not an image'],
  ['\0\0\0\x18ftypheic\0\0\0\0mif1heic', 'invalid_image', 'The HEIC image'],
  ['\0\0\0\x18ftypmp42\0\0\0\0mp42isom', 'unsupported_media_type', 'a video'],
  ['<?xml version="1.0"?><svg width="9" height="9"/>', 'unsupported_media_type', 'SVG'],
  ['<!DOCTYPE html><title>404</title>', 'unsupported_media_type', 'HTML'],
  ['data:image/png;base64,iVBORw0KGgo', 'unsupported_media_type', 'base64'],
  ['GIF89a<svg width="9" height="9"/>', 'invalid_image', 'The GIF image of 33 bytes'],
])('%j is refused', async (text, code, message) => {
  await expect(see(Buffer.from(text))).rejects.toMatchObject(failure(code, message));
});

test('a photo in shared memory is written over what a file held, and nowhere else', async () => {
  const jpeg = await toSharp(scene).jpeg().toBuffer();
  const photo = new Uint8Array(new SharedArrayBuffer(jpeg.length + 7), 7);
  photo.set(jpeg);
  const spec = planImageInput(
    { name: 'x', datatype: 'FP32', shape: [1, 3, 64, 64] },
    detectorRecipe,
    {},
  );
  const expected = Buffer.alloc(spec.maxByteLength + 16, 0xab);

  const folder = await mkdtemp(join(tmpdir(), 'conch-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const file = await open(join(folder, 'slot'), 'w');
  await file.write(expected);
  const range = { fd: file.fd, byteOffset: 8, byteLength: spec.maxByteLength };
  const encoded = await encodeImage(photo, spec, range, { maxPixels: 1e8 });
  await file.close();

  await encodeImage(jpeg, spec, expected.subarray(8, -8).fill(0), { maxPixels: 1e8 });
  expect(expected.equals(await readFile(join(folder, 'slot')))).toBe(true);
  expect(encoded).toEqual({
    shape: [1, 3, 64, 64],
    byteLength: 49152,
    placement: {
      image: { width: 61, height: 43 },
      tensor: { width: 64, height: 64 },
      resized: { width: 64, height: 45 },
      left: 0,
      top: 9,
    },
  });
});

test.each(['png', 'jpeg'] as const)('a huge %s leaves the next photo unharmed', async (format) => {
  const create = { width: 3000, height: 2000, channels: 3, background: '#336699' } as const;
  const seen = await see(await sharp({ create }).toFormat(format).toBuffer(), { exact: true });
  expect(
    distance(
      seen,
      draw(seen, (_x, _y, channel) => 0x33 * (channel + 1)),
    ),
  ).toBeLessThan(2);
  expect(distance(await see(await toSharp(scene).png().toBuffer()), scene)).toBe(0);
});

describe('a JPEG that is resized as it is decoded', () => {
  const input = { name: 'images', datatype: 'FP32', shape: [3, 24, 24] } as const;
  const limits = { maxPixels: 1e8 };
  const save = (width: number, height: number, chromaSubsampling = '4:2:0') =>
    toSharp(noise({ width, height }, width)).jpeg({ chromaSubsampling }).toBuffer();

  test.each([
    {},
    { exact: true },
    { fit: 'crop' },
    { fit: 'crop', filter: 'bicubic', exact: true },
    { fit: 'stretch', filter: 'lanczos' },
    { fit: 'stretch', filter: 'nearest' },
  ] as const)('gives the tensor of one decoded whole, with %o', async (settings) => {
    const spec = planImageInput(input, detectorRecipe, settings);
    const streamed = Buffer.alloc(spec.maxByteLength);
    const twice = Buffer.alloc(2 * spec.maxByteLength);
    for (const [width, height] of [
      [9, 7],
      [24, 17],
      [131, 50],
      [33, 290],
      [400, 401],
    ]) {
      for (const subsampling of ['4:2:0', '4:4:4']) {
        const file = await save(width, height, subsampling);
        for (const region of [
          [0, 0, 1, 1],
          [0.2, 0.45, 0.9, 0.8],
        ] as const) {
          await encodeRegions(file, [region], spec, streamed, limits);
          await encodeRegions(file, [region, region], spec, twice, limits);
          expect(twice.subarray(streamed.length).equals(streamed), `${width}×${height}`).toBe(true);
        }
      }
    }
  });

  test('is refused for a cut in the rows that a crop leaves out', async () => {
    const file = await save(32, 320);
    const cut = Buffer.concat([file.subarray(0, -300), file.subarray(-2)]);
    await expect(see(cut, { fit: 'crop', size: { width: 24, height: 24 } })).rejects.toMatchObject(
      failure('invalid_image', 'damaged'),
    );
  });

  test('leaves nothing of an earlier photo when libjpeg has to take over', async () => {
    const spec = planImageInput(input, detectorRecipe, {});
    const file = await save(64, 48);
    const [expected, reused] = [Buffer.alloc(spec.maxByteLength), Buffer.alloc(spec.maxByteLength)];
    await encodeImage(file, spec, expected, limits);
    await encodeImage(await save(48, 64), spec, reused, limits);
    await encodeImage(file.subarray(0, -2), spec, reused, limits);
    expect(reused.equals(expected)).toBe(true);
  });
});

test('warming up loads libjpeg-turbo on Linux', async () => {
  await warmUpImagePath();
  const { jpegDecoder } = await imagePathStatus();
  expect(jpegDecoder).toBe(process.platform === 'linux' ? 'libjpeg-turbo' : 'sharp');
});

describeWith(['shared-data'], 'real photos', () => {
  const portrait = async (orientation: number): Promise<Picture> =>
    see(await readFile(sharedData(`exif/Portrait_${orientation}.jpg`)));

  test.each([2, 3, 4, 5, 6, 7, 8])('EXIF orientation %i looks upright', async (orientation) => {
    // Each photo shows its own number, so they are never quite alike.
    expect(distance(await portrait(orientation), await portrait(1))).toBeLessThan(4);
  });
});

test('regions of a JPEG that is decoded at a reduced size stay in place', async () => {
  const large = await toSharp(scene).resize(1220, 860).jpeg({ quality: 95 }).toBuffer();
  const input = { name: 'images', datatype: 'UINT8', shape: [32, 32, 3] } as const;
  const regions = [[0.5, 0.1, 0.9, 0.6] as const, [0, 0.5, 0.3, 1] as const];
  const [reduced, exact] = await Promise.all(
    [false, true].map(async (exact) => {
      const spec = planImageInput(input, detectorRecipe, { fit: 'crop', antialias: true, exact });
      const rgb = new Uint8Array(2 * spec.maxByteLength);
      await encodeRegions(large, regions, spec, rgb, { maxPixels: 1e8 });
      return { width: 32, height: 64, rgb };
    }),
  );
  expect(reduced).not.toEqual(exact);
  expect(distance(reduced as Picture, exact as Picture)).toBeLessThan(1.5);
});

test('regions are refused where each would have a shape of its own', async () => {
  const input = { name: 'images', datatype: 'UINT8', shape: [-1, -1, 3] } as const;
  const spec = planImageInput(input, detectorRecipe, {
    fit: 'none',
    resize: { max_width: 8, max_height: 8 },
  });
  const file = await toSharp(scene).png().toBuffer();
  const encoding = encodeRegions(
    file,
    [
      [0, 0, 1, 1],
      [0, 0, 1, 0.5],
    ],
    spec,
    new Uint8Array(384),
    { maxPixels: 1e8 },
  );
  await expect(encoding).rejects.toMatchObject(failure('model_mismatch', 'fit: none'));
});

describe('a memo', () => {
  const input = { name: 'images', datatype: 'UINT8', shape: [24, 24, 3] } as const;
  const save = (seed: number, orientation = 1) =>
    toSharp(noise({ width: 70, height: 50 }, seed))
      .withMetadata({ orientation })
      .jpeg()
      .toBuffer();
  const encode = async (file: Buffer, exact: boolean, memo?: Uint8Array) => {
    const spec = planImageInput(input, detectorRecipe, { fit: 'stretch', exact });
    const tensor = Buffer.alloc(spec.maxByteLength);
    await encodeRegions(file, [[0, 0, 1, 1]], spec, tensor, { maxPixels: 1e8 }, memo);
    return tensor;
  };
  const fitting = 70 * 50 * 3 + 1;

  test.each([1, 6])('changes no tensor of orientation %i, at any scale', async (orientation) => {
    const file = await save(1, orientation);
    for (const memo of [new Uint8Array(fitting), new Uint8Array(fitting - 1)])
      for (const exact of [false, true, true, false])
        expect(await encode(file, exact, memo)).toEqual(await encode(file, exact));
  });

  test('stands in for the second decoding', async () => {
    const [file, other, memo] = [await save(1), await save(2), new Uint8Array(fitting)];
    const first = await encode(file, true, memo);
    expect(await encode(other, true, memo)).toEqual(first);
    expect(await encode(other, true)).not.toEqual(first);
  });

  test('keeps nothing of a file that is cut off', async () => {
    const [file, memo] = [(await save(1)).subarray(0, -300), new Uint8Array(fitting)];
    for (const _ of [1, 2])
      await expect(encode(file, true, memo)).rejects.toMatchObject({ code: 'invalid_image' });
  });
});

describe('antialiasing', () => {
  test.each([2, 3, 5, 6, 8])(
    'filters a JPEG of orientation %i as its upright pixels',
    async (orientation) => {
      for (const size of [
        { width: 90, height: 37 },
        { width: 20, height: 140 },
      ]) {
        const turned = await toSharp(noise(size)).withMetadata({ orientation }).jpeg().toBuffer();
        const upright = await toSharp(await see(turned))
          .png()
          .toBuffer();
        for (const fit of ['crop', 'stretch'] as const) {
          const settings = {
            fit,
            size: { width: 16, height: 16 },
            filter: 'bicubic',
            exact: true,
          } as const;
          expect(distance(await see(turned, settings), await see(upright, settings))).toBe(0);
        }
      }
    },
  );

  const squeeze = async (picture: Picture, width: number, height: number) => {
    const file = await toSharp(picture).png().toBuffer();
    return see(file, { fit: 'stretch', size: { width, height }, antialias: true });
  };

  test('turns fine stripes grey', async () => {
    const stripes = draw({ width: 90, height: 90 }, (x) => (x % 3 === 1 ? 255 : 0));
    const grey = draw({ width: 10, height: 10 }, () => 85);
    expect(distance(await squeeze(stripes, 10, 10), grey)).toBeLessThan(1);
  });

  test.each([
    [1, 1],
    [1, 700],
    [5000, 2],
  ])('keeps the colour of a %d×%d photo', async (width, height) => {
    const colour = (_x: number, _y: number, channel: number) => [255, 0, 77][channel] as number;
    const seen = await squeeze(draw({ width, height }, colour), 7, 5);
    expect(distance(seen, draw({ width: 7, height: 5 }, colour))).toBe(0);
  });
});
