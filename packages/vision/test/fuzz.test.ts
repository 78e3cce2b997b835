import { fuzz } from '@conch/testkit';
import { test } from 'vitest';
import { noise, see, toSharp } from './images.ts';

const picture = () => toSharp(noise({ width: 17, height: 9 }));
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

const palette = '0000ff00ff000000';
const targets = {
  JPEG: {
    cases: 500,
    words: ['\xff\xc0', '\xff\xc2', '\xff\xd8', '\xff\xd9', '\xff\xda', '\xff\xe1', 'Exif\0\0'],
    samples: await Promise.all([
      turned().jpeg().toBuffer(),
      picture().jpeg({ progressive: true }).toBuffer(),
      picture().toColourspace('b-w').jpeg().toBuffer(),
      picture().toColourspace('cmyk').jpeg().toBuffer(),
    ]),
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

test.each(Object.entries(targets))('a damaged %s is decoded or refused cleanly', (_, target) =>
  fuzz({ ...target, parse: (file) => see(file, { enlarge: false }, 100_000) }),
);
