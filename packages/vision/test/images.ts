import type { ImageSettings } from '@conch/core/settings';
import sharp, { type Sharp } from 'sharp';
import { encodeImage } from '../src/image/encode.ts';
import { detectorRecipe } from '../src/image/recipes.ts';
import { planImageInput, type Size } from '../src/image/spec.ts';

export interface Picture extends Size {
  rgb: Uint8Array;
}

export function draw(
  { width, height }: Size,
  level: (x: number, y: number, channel: number) => number,
): Picture {
  const rgb = new Uint8Array(width * height * 3).map((_, at) =>
    level(Math.floor(at / 3) % width, Math.floor(at / 3 / width), at % 3),
  );
  return { width, height, rgb };
}

/** Smooth enough to survive lossy coding, and unlike itself under every turn and flip. */
export const scene = draw({ width: 61, height: 43 }, (x, y, channel) =>
  channel === 2 ? 120 + 40 * Math.sin((x + y) / 9) : 70 + (channel === 0 ? 2 * x : 3 * y),
);

export function noise(size: Size, seed = 1): Picture {
  let state = seed;
  return draw(size, () => {
    state = (Math.imul(state, 1103515245) + 12345) | 0;
    return state >>> 24;
  });
}

export function toSharp({ width, height, rgb }: Picture): Sharp {
  return sharp(rgb, { raw: { width, height, channels: 3 } });
}

/** What a model would see of a file: by default the whole upright picture, at its own size. */
export async function see(
  file: Uint8Array,
  settings: ImageSettings = { enlarge: false },
  maxPixels = 1e8,
): Promise<Picture> {
  const input = { name: 'images', datatype: 'UINT8', shape: [-1, -1, 3] } as const;
  const spec = planImageInput(input, { ...detectorRecipe, stride: 1 }, settings);
  const target = new Uint8Array(spec.maxByteLength);
  const { byteLength, placement } = await encodeImage(file, spec, target, { maxPixels });
  return { ...placement.tensor, rgb: target.subarray(0, byteLength) };
}

/** The mean difference in levels. Pictures of different sizes are infinitely far apart. */
export function distance(a: Picture, b: Picture): number {
  if (a.width !== b.width || a.height !== b.height) return Number.POSITIVE_INFINITY;
  const sum = a.rgb.reduce((sum, level, at) => sum + Math.abs(level - (b.rgb[at] as number)), 0);
  return sum / a.rgb.length;
}
