// Heads whose outputs are shaped like a plain detector's.

import { Mismatch } from './shapes.ts';

const heads = {
  detect: { what: 'a plain detector', fix: 'Try preset: yolov8.' },
  pose: { what: 'a pose model', fix: 'Try preset: yolo-pose.' },
  segment: { what: 'a segmentation model', fix: 'Try preset: yolo-seg.' },
  rtdetr: { what: 'RT-DETR', fix: 'Try preset: rtdetr.' },
  obb: {
    what: 'a model of oriented boxes, whose angle would be read as a class score',
    fix: 'Export the model for detection. No preset reads this one, but /v2 gives its tensors.',
  },
};

export type Head = keyof typeof heads;

/** `evidence` is a clause that the head's description completes, such as "its metadata names". */
export function otherHead(head: Head, evidence: string): Mismatch {
  const { what, fix } = heads[head];
  return new Mismatch(`${evidence} ${what}`, fix);
}

/** The head that a stock export has if it gives this many values a box beyond a detector's. */
export function headWithExtras(count: number): Head | undefined {
  return ({ 1: 'obb', 32: 'segment', 34: 'pose', 51: 'pose' } as const)[count];
}
