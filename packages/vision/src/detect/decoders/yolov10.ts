import { readNumbers, type Tensor } from '@conch/tensor';
import type { Box } from '../box.ts';
import type { Decoder } from '../decoder.ts';
import { hasShape, sidesOf } from '../shapes.ts';
import { findTable, wrongShape } from '../table.ts';
import { assertFinished } from '../values.ts';

// With one class, a yolov5 or yolox table has six columns too.
const layout = { shape: '[N,K,6]', unlike: ['yolov5', 'yolox'] } as const;

/** A row for each finished box: x1, y1, x2, y2, score, class. */
export const yolov10: Decoder<'table'> = {
  match(outputs, { size }) {
    const table = findTable(outputs, layout, size);
    if (!hasShape(table, [-1, 6])) throw wrongShape(table, layout);
    return { table };
  },

  read: ({ table }) => readFinishedRows(table),
};

/** Reads the first six values of each row. */
export function readFinishedRows(table: Tensor): Box[] {
  const values = readNumbers(table);
  const [, columns] = sidesOf(table);
  const boxes: Box[] = [];
  for (let at = 0; at < values.length; at += columns) {
    const confidence = values[at + 4] as number;
    if (confidence === 0) continue;
    boxes.push({
      x1: values[at] as number,
      y1: values[at + 1] as number,
      x2: values[at + 2] as number,
      y2: values[at + 3] as number,
      confidence,
      class: values[at + 5] as number,
      anchor: at / columns,
    });
  }
  assertFinished(boxes);
  return boxes;
}
