// Turns what a decoder wrote into 8-bit RGB, in place, at the start of the same buffer.

/** From `precision` bits a sample. Over 8, each takes two bytes. */
export function toEightBits(bytes: Uint8Array, count: number, precision: number): void {
  if (precision > 8) {
    const samples = new Uint16Array(bytes.buffer, bytes.byteOffset, count);
    for (let at = 0; at < count; at++) bytes[at] = (samples[at] as number) >> (precision - 8);
  } else if (precision < 8) {
    const gain = 255 / (2 ** precision - 1);
    for (let at = 0; at < count; at++) bytes[at] = Math.round((bytes[at] as number) * gain);
  }
}

export function greyToRgb(bytes: Uint8Array, pixels: number): void {
  for (let from = pixels - 1, to = 3 * from; from >= 0; from--, to -= 3)
    bytes[to] = bytes[to + 1] = bytes[to + 2] = bytes[from] as number;
}

/** Pillow's formula, which uses no profile. A JPEG stores its inks `inverted`. */
export function cmykToRgb(bytes: Uint8Array, pixels: number, inverted: boolean): void {
  const flip = inverted ? 255 : 0;
  for (let from = 0, to = 0; to < 3 * pixels; from++) {
    const white = 255 - ((bytes[from + 3] as number) ^ flip);
    for (const end = to + 3; to < end; from++, to++)
      bytes[to] = white - Math.round((((bytes[from] as number) ^ flip) * white) / 255);
  }
}

/** Blends onto white, or only drops the alpha. */
export function rgbaToRgb(bytes: Uint8Array, pixels: number, dropAlpha: boolean): void {
  for (let from = 0, to = 0; to < 3 * pixels; from++) {
    const opacity = dropAlpha ? 1 : (bytes[from + 3] as number) / 255;
    for (const end = to + 3; to < end; from++, to++)
      bytes[to] = 255 - Math.round((255 - (bytes[from] as number)) * opacity);
  }
}
