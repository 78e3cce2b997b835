import { boxAround } from '../box.ts';
import type { Decoder } from '../decoder.ts';
import { scanRows } from '../scan.ts';
import { sidesOf } from '../shapes.ts';
import { assertClasses, findTable } from '../table.ts';

// YOLOX's sides pass: an export that applies its grids itself is read just like this.
const layout = { shape: '[N,A,5+C]', unlike: ['yolov8', 'yolov10'] } as const;

/** A row for each anchor: cx, cy, w, h, objectness, then a score for each class. */
export const yolov5: Decoder<'table'> = {
  match(outputs, { size, labelCount }) {
    const table = findTable(outputs, layout, size);
    assertClasses(table, sidesOf(table)[1], 5, labelCount);
    return { table };
  },

  read({ table }, { floor }) {
    return scanRows(table, floor).map((hit) => boxAround(hit.values, hit));
  },
};
