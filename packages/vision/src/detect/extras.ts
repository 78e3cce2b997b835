// YOLO's segment and pose heads are its plain ones, with more values at the end of each box.

import {
  describeTensor,
  elementWidth,
  sliceStorage,
  type Tensor,
  type TensorSpec,
} from '@conch/tensor';
import type { Size } from '../image/spec.ts';
import { type Box, boxAround } from './box.ts';
import type { Expectation } from './decoder.ts';
import { readFinishedRows } from './decoders/yolov10.ts';
import { cellCount } from './grid.ts';
import { scanPlanes } from './scan.ts';
import { Mismatch, sidesOf } from './shapes.ts';
import { assertClasses, findTable } from './table.ts';
import { assertScore } from './values.ts';

interface Extras {
  count: number;
  /** What to check if the table does not hold that many. */
  fix: string;
}

/** Whether a table has a row for each finished box, and not a column for each anchor. */
export function isFinished(table: TensorSpec, extras: number, size: Size): boolean {
  const [rows, columns] = sidesOf(table);
  return columns === 6 + extras && (rows < cellCount(size) || rows === 300);
}

export function matchTable<T extends TensorSpec>(
  outputs: readonly T[],
  { count, fix }: Extras,
  { size, labelCount }: Expectation,
): T {
  const shape = `[N,4+C+${count},A] or [N,K,6+${count}]`;
  const table = findTable(outputs, { shape, unlike: ['yolov5', 'yolov10', 'yolox'] }, size);
  if (isFinished(table, count, size)) return table;
  const [rows, columns] = sidesOf(table);
  if (columns !== -1 && columns < Math.min(rows, cellCount(size)))
    throw new Mismatch(`it reads ${shape}, but the model gives ${describeTensor(table)}`, fix);
  try {
    assertClasses(table, rows, 4 + count, labelCount);
  } catch (error) {
    throw new Mismatch((error as Mismatch).message, `Give one label for each class. ${fix}`);
  }
  return table;
}

export function readTable(table: Tensor, { count, fix }: Extras, size: Size, floor: number): Box[] {
  if (isFinished(table, count, size)) return readFinishedRows(table);
  const [rows, anchors] = sidesOf(table);
  const scores = { tensor: table, first: 4, count: rows - 4 - count };
  const scan = scanPlanes(scores, [{ tensor: table, first: 0, count: 4 }], anchors, floor);
  assertScore(scan.outlier, fix);
  return scan.hits.map((hit) => boxAround(hit.values, hit));
}

/** The part of a table that holds the extras, and how to pick one box's out of its values. */
export function extrasIn(table: Tensor, count: number, size: Size) {
  const [rows, columns] = sidesOf(table);
  const finished = isFinished(table, count, size);
  const skipped = finished ? 0 : (rows - count) * columns * elementWidth[table.datatype as 'FP32'];
  const data = sliceStorage(table.data, skipped, table.data.byteLength - skipped);
  const place = (anchor: number, extra: number): number =>
    finished ? anchor * columns + 6 + extra : extra * columns + anchor;
  return {
    part: { ...table, data },
    pick: (values: Float32Array, { anchor = 0 }: Pick<Box, 'anchor'>): Float32Array =>
      new Float32Array(count).map((_, extra) => values[place(anchor, extra)] as number),
  };
}
