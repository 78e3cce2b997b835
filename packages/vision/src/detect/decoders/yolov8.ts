import { boxAround } from '../box.ts';
import type { Decoder } from '../decoder.ts';
import { scanPlanes } from '../scan.ts';
import { sidesOf } from '../shapes.ts';
import { assertClasses, findTable } from '../table.ts';

const layout = { shape: '[N,4+C,A]', unlike: ['yolov5', 'yolov10', 'yolox'] } as const;

/** A row for each of cx, cy, w and h, then one for each class; a column for each anchor. */
export const yolov8: Decoder<'table'> = {
  match(outputs, { size, labelCount }) {
    const table = findTable(outputs, layout, size);
    assertClasses(table, sidesOf(table)[0], 4, labelCount);
    return { table };
  },

  read({ table }, { floor }) {
    const [rows, anchors] = sidesOf(table);
    const scores = { tensor: table, first: 4, count: rows - 4 };
    const geometry = [{ tensor: table, first: 0, count: 4 }];
    return scanPlanes(scores, geometry, anchors, floor).map((hit) => boxAround(hit.values, hit));
  },
};
