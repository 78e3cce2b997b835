import type { Size } from '../spec.ts';
import { DamagedFile } from './photo.ts';

export interface BmpHeader extends Size {
  topDown: boolean;
  bitsPerPixel: number;
  runLengths: boolean;
  /** Which bits of a pixel are red, green, blue and alpha, at 16 bits or more. */
  masks: number[];
  /** Colours as 0xRRGGBB, at 8 bits or fewer. */
  palette: number[];
  data: Buffer;
}

const fileHeaderBytes = 14;
const os2HeaderBytes = 12;
const [plain, runLengths8, runLengths4, bitFields, alphaBitFields] = [0, 1, 2, 3, 6];

const depthsByCompression: Record<number, number[]> = {
  [plain]: [1, 2, 4, 8, 16, 24, 32],
  [runLengths8]: [8],
  [runLengths4]: [4],
  [bitFields]: [16, 32],
  [alphaBitFields]: [16, 32],
};

export function readBmpHeader(file: Buffer): BmpHeader {
  const dataStart = file.readUInt32LE(10);
  const headerBytes = file.readUInt32LE(fileHeaderBytes);
  const paletteStart = fileHeaderBytes + headerBytes;
  if (file.length <= Math.max(dataStart, paletteStart)) throw DamagedFile.cutOff();
  if (headerBytes < os2HeaderBytes || dataStart < paletteStart) {
    throw new DamagedFile('its header is not one of BMP');
  }
  // Headers come in many lengths, and a field that one leaves out counts as zero.
  const field = (at: number, length = 4, end = paletteStart): number =>
    at + length <= end ? file.readIntLE(at, length) : 0;

  const os2 = headerBytes === os2HeaderBytes;
  const [width, height, bitsPerPixel, compression] = os2
    ? [field(18, 2), field(20, 2), field(24, 2), plain]
    : [field(18), field(22), field(28, 2), field(30)];
  if (!depthsByCompression[compression]?.includes(bitsPerPixel)) {
    throw new DamagedFile(`compression ${compression} at ${bitsPerPixel} bits is not supported`);
  }

  // Viewers take alpha from a plain 32-bit file only if its header is long enough to declare it.
  const alpha = field(66, 4, compression === alphaBitFields ? dataStart : paletteStart);
  let masks = [...[54, 58, 62].map((at) => field(at, 4, dataStart)), alpha];
  if (compression === plain) {
    masks = bitsPerPixel === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, alpha];
  }

  const entries = bitsPerPixel <= 8 ? 2 ** bitsPerPixel : 0;
  return {
    width,
    height: Math.abs(height),
    topDown: height < 0,
    bitsPerPixel,
    runLengths: compression === runLengths8 || compression === runLengths4,
    masks,
    palette: Array.from(
      { length: entries },
      (_, index) => field(paletteStart + index * (os2 ? 3 : 4), 3, dataStart) & 0xffffff,
    ),
    data: file.subarray(dataStart),
  };
}
