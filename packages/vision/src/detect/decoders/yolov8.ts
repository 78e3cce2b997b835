import { boxAround } from '../box.ts';
import type { Decoder } from '../decoder.ts';
import { cellCount } from '../grid.ts';
import { scanPlanes, scanRows } from '../scan.ts';
import { sidesOf } from '../shapes.ts';
import { assertClasses, findTable, wrongShape } from '../table.ts';
import { assertCentresInPixels, assertClassScores } from '../values.ts';

const layout = { shape: '[N,4+C,A]', unlike: ['yolov5', 'yolov10', 'yolox'] } as const;

/** A row for each of cx, cy, w and h, then one for each class; a column for each anchor. */
export const yolov8: Decoder<'table'> = {
  match(outputs, { size, labelCount }) {
    const table = findTable(outputs, layout, size);
    const [rows, columns] = sidesOf(table);
    // Hundreds of classes over fewer anchors than that are really a row for each box.
    const isTall = rows >= 100 && columns > 0 && columns < Math.min(rows, cellCount(size));
    if (isTall && labelCount !== rows - 4) throw wrongShape(table, layout);
    assertClasses(table, rows, 4, labelCount);
    return { table };
  },

  read({ table }, { floor }) {
    const [rows, anchors] = sidesOf(table);
    const scores = { tensor: table, first: 4, count: rows - 4 };
    const scan = scanPlanes(scores, [{ tensor: table, first: 0, count: 4 }], anchors, floor);
    assertClassScores(table, scan, false);
    return scan.hits.map((hit) => boxAround(hit.values, hit));
  },
};

/** The same values with a row for each anchor. */
export const yolov8Transposed: Decoder<'table'> = {
  match(outputs, { size, labelCount }) {
    const table = findTable(outputs, { shape: '[N,A,4+C]', unlike: [] }, size);
    assertClasses(table, sidesOf(table)[1], 4, labelCount);
    return { table };
  },

  read({ table }, { size, floor }) {
    assertCentresInPixels(table, size);
    const scan = scanRows(table, floor, false);
    assertClassScores(table, scan, true);
    return scan.hits.map((hit) => boxAround(hit.values, hit));
  },
};
