import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { distance, draw, noise, type Picture, scene, see, toSharp } from '../../../test/images.ts';
import { hex, segment } from '../../../test/jpeg-writer.ts';
import { encodeWithTurbo } from '../../../test/turbo-encoder.ts';
import { Workspace } from '../kernels/workspace.ts';
import { type JpegDecoder, openJpeg } from './jpeg.ts';
import { openPhoto } from './open.ts';
import { DamagedFile, type Shrink } from './photo.ts';
import { decodeJpegWithSharp } from './sharp.ts';
import { loadTurboJpeg } from './turbo-jpeg.ts';

const linux = process.platform === 'linux';
const through = (decoder: JpegDecoder) => async (file: Buffer) => openJpeg(file, decoder);
const ways = [
  ['sharp', through(decodeJpegWithSharp)],
  ['the kernels first', (file: Buffer) => openPhoto(file, 'JPEG')],
];
if (linux) ways.push(['libjpeg-turbo', through(await loadTurboJpeg())]);

const busy = noise({ width: 33, height: 25 });
const baseline = await toSharp(busy).jpeg({ quality: 50 }).toBuffer();
const progressive = await toSharp(busy).jpeg({ quality: 50, progressive: true }).toBuffer();

const splice = (file: Buffer, at: number, removed: number, added: Buffer) =>
  Buffer.concat([file.subarray(0, at), added, file.subarray(at + removed)]);
const withSegment = (marker: string, name: string, body: Buffer) =>
  splice(baseline, 2, 0, segment(marker, Buffer.concat([Buffer.from(name), body])));
const scan = baseline.indexOf(hex('ffda'));

const oddities = {
  'bytes between segments': splice(baseline, scan, 0, hex('000102')),
  'fill bytes before a marker': splice(baseline, scan, 0, hex('ffffff')),
  'zeros for the scan parameters': splice(baseline, scan + 11, 3, hex('000000')),
  'an unknown JFIF version': withSegment('ffe0', 'JFIF\0', hex('020100000100010000')),
  'an unknown Adobe transform': withSegment('ffee', 'Adobe', hex('00640000000007')),
  'a broken EXIF block': withSegment('ffe1', 'Exif\0\0', hex('49492a00ffffff7f')),
  'a broken colour profile': withSegment('ffe2', 'ICC_PROFILE\0', hex('0501abcdef')),
  'a thumbnail': withSegment('ffe1', 'Exif\0\0', progressive),
  'bytes before the end marker': splice(baseline, baseline.length - 2, 0, Buffer.alloc(40)),
  'a second picture after the end': Buffer.concat([baseline, progressive]),
};

describe.each(ways)('through %s', (_, open) => {
  const workspace = new Workspace();
  async function decode(file: Buffer, shrink: Shrink = 1): Promise<Picture> {
    workspace.reset();
    const { width, height, pixels } = await (await open(file)).decode(workspace, shrink);
    const rgb = typeof pixels === 'number' ? workspace.bytes(pixels, width * height * 3) : pixels;
    return { width, height, rgb: Uint8Array.from(rgb) };
  }

  test.each(Object.entries(oddities))('%s is harmless, and hides no cut', async (_, file) => {
    expect(await decode(file)).toEqual(await decode(baseline));
    const cut = file.subarray(0, file.indexOf(baseline.subarray(-60, -50)));
    await expect(decode(cut)).rejects.toThrow('cut off');
    await expect(decode(Buffer.concat([cut, hex('ffd9')]))).rejects.toThrow(DamagedFile);
  });

  test.each(Object.entries({ baseline, progressive }))('every cut of %s fails', async (_, file) => {
    for (let length = 2; length < file.length - 2; length++) {
      await expect(decode(file.subarray(0, length)), `${length} bytes`).rejects.toThrow('cut off');
    }
  });

  test('a download whose tail is still zeros fails', async () => {
    const file = Buffer.concat([baseline.subarray(0, -100), Buffer.alloc(4000)]);
    await expect(decode(file)).rejects.toThrow('cut off');
  });

  test.each([2, 4, 8] as const)('decodes at 1/%i', async (shrink) => {
    const large = toSharp(scene).resize(scene.width * shrink, scene.height * shrink);
    expect(distance(await decode(await large.jpeg().toBuffer(), shrink), scene)).toBeLessThan(3);
  });
});

describe.runIf(linux)('with no EOI marker', async () => {
  const files = Object.entries({
    baseline,
    progressive,
    CMYK: await toSharp(busy).toColourspace('cmyk').jpeg().toBuffer(),
    ...(linux && {
      lossless: encodeWithTurbo(busy, { lossless: 1 }),
      'restart markers': encodeWithTurbo(busy, { restartBlocks: 2 }),
    }),
  });
  const samsung = Buffer.from('\0\0\x01\n\x0e\0\0\0Image_UTC_Data1600000000000SEFHk\0\0\0SEFT');
  const trailers = [
    Buffer.alloc(0),
    samsung,
    ...['ffd5', 'ff5a0004', 'ffc00002', 'ffd9'].flatMap((marker) => [
      Buffer.concat([hex(marker), samsung]),
      Buffer.concat([samsung, hex(marker), samsung]),
    ]),
    Buffer.concat([samsung, baseline]),
  ];

  test.each(files)('a whole file (%s) is taken, whatever trailer follows', async (_, file) => {
    const whole = await see(file);
    for (const trailer of trailers) {
      const seen = await see(Buffer.concat([file.subarray(0, -2), trailer]));
      expect(distance(seen, whole), trailer.toString('hex')).toBe(0);
    }
  });

  test.each(files)(
    'a cut file (%s) is refused, though a trailer or zeros follow',
    async (_, file) => {
      for (const tail of [Buffer.alloc(0), samsung, Buffer.alloc(4000)]) {
        const cut = Buffer.concat([file.subarray(0, -300), tail]);
        await expect(see(cut)).rejects.toThrow('cut off');
      }
    },
  );
});

describe.runIf(linux)('a lossless JPEG', () => {
  test.each([2, 4, 8] as const)('is decoded whole when asked for 1/%i', async (shrink) => {
    const workspace = new Workspace();
    const photo = await openPhoto(encodeWithTurbo(scene, { lossless: 1 }), 'JPEG');
    const { pixels, ...size } = await photo.decode(workspace, shrink);
    expect({ ...size, rgb: workspace.bytes(pixels, scene.rgb.length) }).toEqual(scene);
  });

  test.each([4, 8, 10, 12, 16])('of %i bits gives its levels, in grey too', async (precision) => {
    const steps = draw(scene, (x) => 17 * (x % 16));
    const Samples = precision > 8 ? Int16Array : Uint8Array;
    const rgb = Samples.from(steps.rgb, (level) => (level * 257) >> (16 - precision));
    for (const samples of [rgb, rgb.filter((_, at) => at % 3 === 0)]) {
      const file = encodeWithTurbo({ ...steps, rgb: samples }, { lossless: 1, precision });
      expect(distance(await see(file), steps)).toBe(0);
    }
  });
});

test.runIf(linux)('a 12-bit JPEG is read', async () => {
  const rgb = Int16Array.from(scene.rgb, (level) => level * 16 + 8);
  expect(distance(await see(encodeWithTurbo({ ...scene, rgb }, {})), scene)).toBeLessThan(1);
});

test('only a JPEG that shrinks by 2 or more is scaled while decoding, and never an exact one', async () => {
  const size = { width: 50, height: 50 };
  const difference = async (side: number, exact: boolean) => {
    const file = await toSharp(noise({ width: side, height: side }))
      .jpeg()
      .toBuffer();
    const decodedWhole = await sharp(file).png().toBuffer();
    return distance(await see(file, { size, exact }), await see(decodedWhole, { size }));
  };
  expect(await difference(99, false)).toBeLessThan(0.5);
  expect(await difference(400, true)).toBeLessThan(0.5);
  expect(await difference(400, false)).toBeGreaterThan(5);
});
