// Heads whose outputs are shaped like a plain detector's, and that no preset reads.

import { Mismatch } from './shapes.ts';

const heads = {
  pose: 'a pose model, whose keypoints would be read as class scores',
  segment: 'a segmentation model, whose weights would be read as class scores',
  obb: 'a model of oriented boxes, whose angle would be read as a class score',
  rtdetr: 'RT-DETR, which takes a stretched photo and gives its boxes in other units',
};

export type Head = keyof typeof heads;

/** `evidence` is a clause that the head's description completes, such as "its metadata names". */
export function unsupportedHead(head: Head, evidence: string): Mismatch {
  const fix =
    head === 'rtdetr'
      ? 'No preset reads RT-DETR: call it through /v2, with task: raw.'
      : 'Export the model for detection. No preset reads this one, but /v2 gives its tensors.';
  return new Mismatch(`${evidence} ${heads[head]}`, fix);
}

/** The head that a stock export has if it gives this many values a box beyond a detector's. */
export function headWithExtras(count: number): Head | undefined {
  return ({ 1: 'obb', 32: 'segment', 34: 'pose', 51: 'pose' } as const)[count];
}
