// From the input tensor's pixels to fractions of the upright photo, clipped to 0..1.

import type { Placement } from '../image/placement.ts';
import type { Box } from './box.ts';

export function boxOnPhoto(box: Box, { left, top, resized }: Placement): Box {
  return {
    x1: fraction(box.x1 - left, resized.width),
    y1: fraction(box.y1 - top, resized.height),
    x2: fraction(box.x2 - left, resized.width),
    y2: fraction(box.y2 - top, resized.height),
    confidence: rounded(box.confidence),
    class: box.class,
  };
}

export function pointOnPhoto(
  x: number,
  y: number,
  { left, top, resized }: Placement,
): { x: number; y: number } {
  return { x: fraction(x - left, resized.width), y: fraction(y - top, resized.height) };
}

function fraction(position: number, side: number): number {
  return rounded(Math.min(Math.max(position / side, 0), 1));
}

/** Six decimals place a corner within a pixel of any photo, and keep the JSON short. */
export function rounded(value: number): number {
  return Math.round(value * 1e6) / 1e6;
}
