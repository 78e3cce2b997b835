import type { Size } from '../image/spec.ts';

export type Colour = readonly [number, number, number];

export interface Rectangle extends Size {
  left: number;
  top: number;
}

/** How much of each pixel is covered, from 0 to 255. */
export interface Mask extends Size {
  coverage: Uint8Array;
}

/** Packed RGB to paint on. Whatever falls outside it is left out. */
export class Canvas {
  readonly size: Size;
  readonly #pixels: Buffer;

  constructor(pixels: Uint8Array, size: Size) {
    this.size = size;
    this.#pixels = Buffer.from(pixels.buffer, pixels.byteOffset, pixels.length);
  }

  fill(area: Rectangle, colour: Colour): void {
    const { x1, y1, x2, y2 } = this.#clip(area);
    if (x1 >= x2) return;
    const pattern = Uint8Array.from(colour);
    for (let y = y1; y < y2; y++) this.#pixels.fill(pattern, this.#at(x1, y), this.#at(x2, y));
  }

  /** The line lies inside the area, so that it shows at the photo's edge too. */
  outline(area: Rectangle, thickness: number, colour: Colour): void {
    const [width, height] = [Math.min(thickness, area.width), Math.min(thickness, area.height)];
    this.fill({ ...area, height }, colour);
    this.fill({ ...area, width }, colour);
    this.fill({ ...area, height, top: area.top + area.height - height }, colour);
    this.fill({ ...area, width, left: area.left + area.width - width }, colour);
  }

  /** Lets what is under the area show through the colour. */
  tint(area: Rectangle, colour: Colour, share: number): void {
    const { x1, y1, x2, y2 } = this.#clip(area);
    for (let y = y1; y < y2; y++) for (let x = x1; x < x2; x++) this.#blend(x, y, colour, share);
  }

  disc(centreX: number, centreY: number, radius: number, colour: Colour): void {
    for (let dy = -radius; dy <= radius; dy++) {
      const reach = Math.floor(Math.sqrt((radius + 0.5) ** 2 - dy ** 2));
      this.fill(
        { left: centreX - reach, top: centreY + dy, width: 2 * reach + 1, height: 1 },
        colour,
      );
    }
  }

  stencil(mask: Mask, left: number, top: number, colour: Colour): void {
    const { x1, y1, x2, y2 } = this.#clip({ ...mask, left, top });
    for (let y = y1; y < y2; y++) {
      for (let x = x1; x < x2; x++) {
        const share = (mask.coverage[(y - top) * mask.width + x - left] as number) / 255;
        this.#blend(x, y, colour, share);
      }
    }
  }

  #blend(x: number, y: number, colour: Colour, share: number): void {
    for (let channel = 0, at = this.#at(x, y); channel < 3; channel++, at++) {
      const under = this.#pixels[at] as number;
      this.#pixels[at] = under + ((colour[channel] as number) - under) * share;
    }
  }

  #at(x: number, y: number): number {
    return (y * this.size.width + x) * 3;
  }

  #clip({ left, top, width, height }: Rectangle) {
    return {
      x1: Math.max(left, 0),
      y1: Math.max(top, 0),
      x2: Math.min(left + width, this.size.width),
      y2: Math.min(top + height, this.size.height),
    };
  }
}
