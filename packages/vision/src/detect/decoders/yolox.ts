import { describeTensor } from '@conch/tensor';
import { boxAround } from '../box.ts';
import type { Decoder } from '../decoder.ts';
import { cellAt, cellCount } from '../grid.ts';
import { scanRows } from '../scan.ts';
import { Mismatch, mayBe, sidesOf } from '../shapes.ts';
import { assertClasses, findTable } from '../table.ts';
import { assertScore, lastCentre } from '../values.ts';

const layout = { shape: '[N,A,5+C]', unlike: ['yolov5', 'yolov8', 'yolov10'] } as const;

/** A row for each grid cell: x and y offset, log width and height, objectness, class scores. */
export const yolox: Decoder<'table'> = {
  match(outputs, { size, labelCount }) {
    const table = findTable(outputs, layout, size);
    const [rows, columns] = sidesOf(table);
    if (!mayBe(rows, cellCount(size))) {
      throw new Mismatch(
        `a ${size.width}×${size.height} input has ${cellCount(size)} grid cells, ` +
          `but ${describeTensor(table)} has ${rows} rows`,
      );
    }
    assertClasses(table, columns, 5, labelCount);
    return { table };
  },

  read({ table }, { size, floor }) {
    if (lastCentre(table) > size.width / 2) {
      throw new Mismatch(
        `the boxes in ${describeTensor(table)} are already in pixels, so none would be right`,
        'Try preset: yolov5 and, if it is YOLOX, image: { channels: bgr, scale: 1, align: top-left }. ' +
          'If it has no objectness, try preset: yolov8.',
      );
    }
    const { hits, outlier } = scanRows(table, floor);
    assertScore(outlier);
    return hits.map((hit) => {
      const [x, y, logWidth, logHeight] = hit.values;
      const { column, row, stride } = cellAt(hit.anchor, size);
      return boxAround(
        [
          (column + x) * stride,
          (row + y) * stride,
          Math.exp(logWidth) * stride,
          Math.exp(logHeight) * stride,
        ],
        hit,
      );
    });
  },
};
