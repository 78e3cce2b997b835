import type { UprightView } from './kernels/raster.ts';
import type { Size } from './spec.ts';

/** A part of the upright photo: x1, y1, x2 and y2, as fractions of it. */
export type Region = readonly [number, number, number, number];

export const wholePhoto: Region = [0, 0, 1, 1];

/** Corners are truncated to whole pixels, and even the thinnest region keeps one. */
export function pixelsOf([x1, y1, x2, y2]: Region, { width, height }: Size) {
  const left = Math.min(Math.trunc(x1 * width), width - 1);
  const top = Math.min(Math.trunc(y1 * height), height - 1);
  return {
    left,
    top,
    width: Math.max(Math.trunc(x2 * width) - left, 1),
    height: Math.max(Math.trunc(y2 * height) - top, 1),
  };
}

export function viewRegion(view: UprightView, region: Region): UprightView {
  const { left, top, width, height } = pixelsOf(region, view);
  const { across, rowAt } = view;
  return { width, height, across, rowAt: (y) => rowAt(top + y) + left * across };
}
