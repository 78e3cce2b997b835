import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { distance, noise, type Picture, scene, see, toSharp } from '../../../test/images.ts';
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

test.runIf(linux).each([baseline, progressive])(
  'a missing end marker is harmless',
  async (file) => {
    expect(await see(file.subarray(0, -2))).toEqual(await see(file));
  },
);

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
