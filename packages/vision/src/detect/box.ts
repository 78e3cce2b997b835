import type { Rle } from '@conch/core/rle';

/** A detection, by its corners. Decoders give tensor pixels; callers get fractions of the photo. */
export interface Box {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
  confidence: number;
  class: number;
  /** Its place in the model's output, where its other values are. Callers do not get it. */
  anchor?: number | undefined;
}

/** What some heads give besides a box, in terms of the upright photo. */
export interface Details {
  mask?: Rle;
  keypoints?: { x: number; y: number; confidence: number }[];
}

export type Scored = Pick<Box, 'confidence' | 'class' | 'anchor'>;

/** A box by its centre and its size. */
export type Centred = [x: number, y: number, width: number, height: number];

export function boxAround([x, y, width, height]: Centred, of: Scored): Box {
  return {
    x1: x - width / 2,
    y1: y - height / 2,
    x2: x + width / 2,
    y2: y + height / 2,
    confidence: of.confidence,
    class: of.class,
    anchor: of.anchor,
  };
}
