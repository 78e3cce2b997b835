import { expect, test } from 'vitest';
import { see } from '../../../test/images.ts';

interface Bmp {
  bits: number;
  /** In hexadecimal, as is `table`: the masks or the palette that follow the first 40 bytes. */
  data: string;
  table?: string;
  compression?: number;
  headerBytes?: number;
  height?: number;
}

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');

/** A file three pixels wide. */
function bmp({ bits, data, table = '', compression = 0, headerBytes = 40, height = 2 }: Bmp) {
  const tableStart = 14 + Math.min(headerBytes, 40);
  const head = Buffer.alloc(Math.max(14 + headerBytes, tableStart + hex(table).length));
  head.write('BM');
  head.writeUInt32LE(head.length, 10);
  head.writeUInt32LE(headerBytes, 14);
  const fields =
    headerBytes === 12
      ? Int16Array.of(3, height, 1, bits)
      : Int32Array.of(3, height, (bits << 16) | 1, compression);
  head.set(new Uint8Array(fields.buffer), 18);
  head.set(hex(table), tableStart);
  return Buffer.concat([head, hex(data)]);
}

const colours: Record<string, string> = { r: 'ff0000', b: '0000ff', w: 'ffffff', p: 'ff7f7f' };
const table = '0000ff00 ff000000';
const argb = '0000ff00 00ff0000 ff000000 000000ff';

// Unless a case says otherwise, the top row is red, blue, blue and the bottom red, red, blue.
const cases: [string, Bmp, string?][] = [
  ['1 bit', { bits: 1, table, data: '20000000 60' }],
  ['4 bits', { bits: 4, table, data: '00100000 0110' }],
  ['8 bits', { bits: 8, table, data: '00000100 000101' }],
  ['top-down', { bits: 8, table, height: -2, data: '00010100 000001' }],
  ['OS/2', { bits: 8, headerBytes: 12, table: '0000ff ff0000', data: '00000100 000101' }],
  ['16 bits', { bits: 16, data: '007c 007c 1f00 0000 007c 1f00 1f00' }],
  [
    '5-6-5',
    {
      bits: 16,
      compression: 3,
      table: '00f80000 e0070000 1f000000',
      data: '00f8 00f8 1f00 0000 00f8 1f00 1f00',
    },
  ],
  ['24 bits', { bits: 24, data: '0000ff 0000ff ff0000 000000 0000ff ff0000 ff0000' }],
  ['32 bits', { bits: 32, height: 1, data: '0000ff00 ff000007 ff000000' }, 'rbb'],
  [
    'alpha',
    {
      bits: 32,
      height: 1,
      compression: 3,
      headerBytes: 124,
      table: argb,
      data: '0000ffff 0000ff80 ff000000',
    },
    'rpw',
  ],
  [
    'alpha left unset',
    { bits: 32, height: 1, headerBytes: 108, table: argb, data: '0000ff00 ff000000 ff000000' },
    'rbb',
  ],
  ['RLE8', { bits: 8, compression: 1, table, data: '0200 0101 0000 0003 00010100' }],
  ['RLE4', { bits: 4, compression: 2, table, data: '0003 0010 0000 0201 0110' }],
  ['RLE with a jump', { bits: 8, compression: 1, table, data: '0100 00020101 0101' }, 'wwbrww'],
];

test.each(cases)('%s is read, and every cut of it fails', async (_, fields, pixels = 'rbbrrb') => {
  const file = bmp(fields);
  const { width, rgb } = await see(file);
  expect(width).toBe(3);
  expect(Buffer.from(rgb).toString('hex')).toBe([...pixels].map((name) => colours[name]).join(''));
  for (let length = 18; length < file.length; length++) {
    await expect(see(file.subarray(0, length))).rejects.toThrow('cut off');
  }
});

test.each<[Partial<Bmp>, string]>([
  [{ compression: 4 }, 'compression 4 at 24 bits is not supported'],
  [{ height: 0 }, 'its size is 3×0'],
  [{ height: 2 ** 30 }, 'The limit is 100,000,000'],
])('%j is refused', async (fields, message) => {
  await expect(see(bmp({ bits: 24, data: '00', ...fields }))).rejects.toThrow(message);
});
