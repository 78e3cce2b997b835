import type { Colour } from './canvas.ts';

/** Neighbours differ in hue and in lightness, since neighbouring classes tend to appear together. */
const palette: readonly Colour[] = [
  [0, 200, 150],
  [255, 92, 92],
  [56, 132, 255],
  [255, 200, 40],
  [168, 85, 247],
  [40, 215, 240],
  [255, 138, 40],
  [236, 64, 160],
  [163, 230, 53],
  [90, 80, 230],
  [255, 170, 200],
];

export function colourOfClass(index: number): Colour {
  return palette[index % palette.length] as Colour;
}

/** Near-black or white, whichever reads better on `background`. */
export function inkOn([red, green, blue]: Colour): Colour {
  return 0.299 * red + 0.587 * green + 0.114 * blue > 130 ? [16, 20, 28] : [255, 255, 255];
}
