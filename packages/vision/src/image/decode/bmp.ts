// sharp reads no BMP, and the decoders on npm each lack some common kind or miss a cut-off file.
import { type BmpHeader, readBmpHeader } from './bmp-header.ts';
import { DamagedFile, type Photo } from './photo.ts';

/** Sets a pixel to 0xRRGGBB. Rows count in the order of the file. */
type Paint = (x: number, y: number, colour: number) => void;

export function openBmp(file: Buffer): Photo {
  const header = readBmpHeader(file);
  const { width, height } = header;
  return {
    width,
    height,
    // Rows that run from the bottom up are EXIF's fourth orientation.
    orientation: header.topDown ? 1 : 4,
    decode(workspace, _shrink, convertRgb) {
      const address = workspace.allocate(width * height * 3);
      const pixels = workspace.bytes(address, width * height * 3);
      const paint: Paint = (x, y, colour) => {
        const at = (y * width + x) * 3;
        pixels[at] = colour >> 16;
        pixels[at + 1] = colour >> 8;
        pixels[at + 2] = colour;
      };
      if (header.runLengths) {
        // Pixels that the runs skip are transparent, or to Pillow the palette's first colour.
        const skipped = convertRgb ? (header.palette[0] ?? 0) : 0xffffff;
        Buffer.from(pixels.buffer, address, pixels.length).fill(
          Uint8Array.of(skipped >> 16, skipped >> 8, skipped),
        );
        paintRuns(header, paint);
      } else {
        paintRows(convertRgb ? { ...header, masks: header.masks.slice(0, 3) } : header, paint);
      }
      return { width, height, pixels: address };
    },
  };
}

function paintRows(header: BmpHeader, paint: Paint): void {
  const { width, height, bitsPerPixel: bits, data, masks, palette } = header;
  const rowBytes = Math.ceil((width * bits) / 32) * 4;
  // Some writers leave the last row unpadded.
  const needed = (height - 1) * rowBytes + Math.ceil((width * bits) / 8);
  if (data.length < needed) throw DamagedFile.cutOff();

  const valueAt = (x: number, y: number): number =>
    bits <= 8
      ? packedIndex(data, y * rowBytes, x, bits)
      : data.readUIntLE(y * rowBytes + (x * bits) / 8, bits / 8);

  // An alpha channel that is zero throughout was merely left unset.
  let usedBits = 0;
  for (let y = 0; y < height && bits > 8 && masks[3] && !(usedBits & masks[3]); y++) {
    for (let x = 0; x < width; x++) usedBits |= valueAt(x, y);
  }
  const colourOf = bits <= 8 ? (index: number) => palette[index] ?? 0 : unmask(masks, usedBits);

  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) paint(x, y, colourOf(valueAt(x, y)));
  }
}

/** Turns a pixel of any bit fields into 8-bit colour, blended onto white. */
function unmask(masks: number[], usedBits: number): (value: number) => number {
  const [red = 0, green = 0, blue = 0, alpha = 0] = masks;
  const fraction = (value: number, mask: number): number =>
    mask === 0 ? 0 : ((value & mask) >>> 0) / (mask >>> 0);
  const level = (value: number, mask: number, opacity: number): number =>
    Math.round(255 * (fraction(value, mask) * opacity + 1 - opacity));

  return (value) => {
    const opacity = usedBits & alpha ? fraction(value, alpha) : 1;
    const high = (level(value, red, opacity) << 8) | level(value, green, opacity);
    return (high << 8) | level(value, blue, opacity);
  };
}

function paintRuns({ width, height, bitsPerPixel, data, palette }: BmpHeader, paint: Paint): void {
  const [endOfRow, endOfPicture, jump] = [0, 1, 2];
  let [x, y, at] = [0, 0, 0];
  const take = (bytes: number): number => {
    if (at + bytes > data.length) throw DamagedFile.cutOff();
    at += bytes;
    return at - bytes;
  };
  const paintRun = (count: number, start: number, period: number): void => {
    for (let index = 0; index < count && x < width; index++, x++) {
      paint(x, y, palette[packedIndex(data, start, index % period, bitsPerPixel)] ?? 0);
    }
  };

  while (y < height - 1 || (y === height - 1 && x < width)) {
    const count = data.readUInt8(take(2));
    const code = data.readUInt8(at - 1);
    if (count > 0) {
      paintRun(count, at - 1, 8 / bitsPerPixel);
    } else if (code === endOfRow) {
      [x, y] = [0, y + 1];
    } else if (code === endOfPicture) {
      return;
    } else if (code === jump) {
      x += data.readUInt8(take(2));
      y += data.readUInt8(at - 1);
    } else {
      paintRun(code, take(Math.ceil((code * bitsPerPixel) / 16) * 2), code);
    }
  }
}

/** The `index`th value of `bits` bits from byte `start` on, highest bits first. */
function packedIndex(data: Buffer, start: number, index: number, bits: number): number {
  const bit = index * bits;
  return (data.readUInt8(start + (bit >>> 3)) >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}
