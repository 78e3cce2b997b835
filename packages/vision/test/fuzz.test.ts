import { fuzz } from '@conch/testkit';
import { test } from 'vitest';
import { openUpright } from '../src/image/upright-photo.ts';
import { heicFiles } from './heic-files.ts';
import { noise, scene, see, toSharp } from './images.ts';
import { encodeWithTurbo, subsamplings } from './turbo-encoder.ts';

// Wide enough that the kernels still take it at 1/8.
const speckles = noise({ width: 41, height: 17 });
const picture = () => toSharp(speckles);
const turned = () => picture().withMetadata({ orientation: 6 });

/** A BMP of 3×2 pixels. `table` holds its masks or its palette. */
function bmp(bits: number, compression: number, table: string, data: string): Buffer {
  const start = 54 + table.length / 2;
  const fields = Int32Array.of(0, 0, start, 40, 3, 2, (bits << 16) | 1, compression, 0, 0, 0, 0, 0);
  return Buffer.concat([
    Buffer.from('BM'),
    Buffer.from(fields.buffer),
    Buffer.from(table + data, 'hex'),
  ]);
}

function rareJpegs(): Buffer[] {
  const deep = { ...speckles, rgb: Int16Array.from(speckles.rgb, (level) => level * 16) };
  const grey = { ...speckles, rgb: speckles.rgb.subarray(0, speckles.rgb.length / 3) };
  return [
    ...Object.values(subsamplings).map((subsampling) =>
      encodeWithTurbo(speckles, { subsampling, quality: 50, restartBlocks: 2 }),
    ),
    encodeWithTurbo(speckles, { arithmetic: 1, quality: 50 }),
    encodeWithTurbo(deep, { quality: 50 }),
    encodeWithTurbo(speckles, { lossless: 1 }),
    encodeWithTurbo(grey, { lossless: 1 }),
    encodeWithTurbo(deep, { lossless: 1, precision: 16 }),
  ];
}

const jpegs = await Promise.all([
  turned().jpeg().toBuffer(),
  picture().jpeg({ progressive: true }).toBuffer(),
  picture().toColourspace('b-w').jpeg().toBuffer(),
  picture().toColourspace('cmyk').jpeg().toBuffer(),
]);
if (process.platform === 'linux') {
  const panoramas = jpegs.map((file) =>
    Buffer.concat([file.subarray(0, -2), Buffer.from('SEFH'.repeat(9))]),
  );
  jpegs.push(...panoramas, ...rareJpegs());
}
const heic = await heicFiles(await toSharp(scene).resize(70, 66).png().toBuffer());

const palette = '0000ff00ff000000';
const targets = {
  JPEG: {
    cases: 500,
    words: [...'\xc0\xc2\xc3\xc9\xd0\xd8\xd9\xda\xdd\xe1']
      .map((code) => `\xff${code}`)
      .concat('Exif\0\0'),
    samples: jpegs,
    shrinks: [1, 2, 4, 8],
  },
  HEIC: {
    cases: 60,
    words: ['ispe', 'irot', 'imir', 'clap', 'grid', 'iloc', 'hvcC'],
    samples: ['orientation 5', 'tiled', 'transparent', '10 bits'].map((name) => heic[name]),
  },
  BMP: {
    cases: 1500,
    words: ['\x0c', '\x28', '\x7c', '\x03', '\x06', '\x10', '\x20', '\0\x02'],
    samples: [
      bmp(1, 0, palette, '2000000060000000'),
      bmp(4, 2, palette, '0301000003100001'),
      bmp(8, 1, palette, '030100000003000101000001'),
      bmp(16, 3, '00f80000e00700001f000000', '00f8'.repeat(8)),
      bmp(24, 0, '', '0000ff'.repeat(8)),
    ],
  },
  'PNG, WebP, AVIF, TIFF and GIF': {
    cases: 500,
    words: ['IHDR', 'IEND', 'VP8X', 'EXIF', 'ispe', 'II*\0'],
    samples: await Promise.all(
      (['png', 'webp', 'avif', 'tiff', 'gif'] as const).map((format) =>
        turned().toFormat(format).toBuffer(),
      ),
    ),
  },
};

/** Decodes at each scale, and then resizes. */
async function decode(file: Buffer, shrinks = [1]): Promise<void> {
  const { size } = await openUpright(file, { maxPixels: 100_000 });
  for (const shrink of shrinks) {
    const side = (length: number) => Math.min(Math.max(Math.floor(length / shrink), 1), 640);
    const settings = {
      size: { width: side(size.width), height: side(size.height) },
      filter: [undefined, 'nearest', 'bicubic'][file.length % 3],
      convert_rgb: file.length % 2 === 0,
    };
    await see(file, { ...settings, fit: 'stretch' });
  }
}

test.each(Object.entries(targets))('a damaged %s is decoded or refused cleanly', (_, target) =>
  fuzz({ ...target, parse: (file) => decode(file, target.shrinks) }),
);
