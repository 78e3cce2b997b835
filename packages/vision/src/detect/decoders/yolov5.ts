import { boxAround } from '../box.ts';
import type { Decoder } from '../decoder.ts';
import { scanRows } from '../scan.ts';
import { sidesOf } from '../shapes.ts';
import { assertClasses, findTable, likelyFamily, wrongShape } from '../table.ts';
import { assertCentresInPixels, assertObjectness, assertScore } from '../values.ts';

// YOLOX's sides pass: an export that applies its grids itself is read just like this.
const layout = { shape: '[N,A,5+C]', unlike: ['yolov8', 'yolov10'] } as const;

/** A row for each anchor: cx, cy, w, h, objectness, then a score for each class. */
export const yolov5: Decoder<'table'> = {
  match(outputs, { size, labelCount }) {
    const table = findTable(outputs, layout, size);
    const [rows, columns] = sidesOf(table);
    // 300 is the usual limit on finished boxes, and no grid has that many anchors.
    if (rows === 300 && labelCount !== columns - 5) throw wrongShape(table, layout);
    assertClasses(table, columns, 5, labelCount);
    return { table };
  },

  read({ table }, { size, floor, labelCount }) {
    assertCentresInPixels(table, size);
    const { hits, outlier } = scanRows(table, floor);
    assertScore(outlier);
    if (labelCount === 0 && likelyFamily(table, size) === 'yolov8') assertObjectness(table, hits);
    return hits.map((hit) => boxAround(hit.values, hit));
  },
};
