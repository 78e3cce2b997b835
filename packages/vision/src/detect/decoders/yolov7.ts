import { describeTensor, readNumbers } from '@conch/tensor';
import type { Box } from '../box.ts';
import type { Decoder } from '../decoder.ts';
import { Mismatch } from '../shapes.ts';
import { findTable } from '../table.ts';
import { assertFinished } from '../values.ts';

type Row = [
  photo: number,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  label: number,
  score: number,
];

/** YOLOv7's `--end2end` export for ONNX Runtime: a row for each finished box of the whole call. */
export const yolov7Nms: Decoder<'table'> = {
  match: (outputs, { size }) => ({
    table: findTable(outputs, { shape: '[K,7]', unlike: [] }, size),
  }),

  read({ table }) {
    const values = Array.from(readNumbers(table));
    const boxes: Box[] = [];
    for (let at = 0; at < values.length; at += 7) {
      const [photo, x1, y1, x2, y2, label, confidence] = values.slice(at, at + 7) as Row;
      if (photo > 0) {
        throw new Mismatch(
          `it was sent one photo, but ${describeTensor(table)} has a box for photo ${photo}`,
          'Its rows must be photo, x1, y1, x2, y2, class and score, and the server must not batch it.',
        );
      }
      if (photo === 0) boxes.push({ x1, y1, x2, y2, confidence, class: label });
    }
    assertFinished(boxes);
    return boxes;
  },
};
