// One family's exporter can write several layouts, so a preset picks its decoder by the shape.

import type { TensorSpec } from '@conch/tensor';
import type { Decoder, Expectation } from './decoder.ts';
import { yolov7Nms } from './decoders/yolov7.ts';
import { yolov8Transposed } from './decoders/yolov8.ts';
import { yolov10 } from './decoders/yolov10.ts';
import { cellCount, isAnchorCount } from './grid.ts';
import { sidesOf } from './shapes.ts';
import { isBoxLimit } from './table.ts';

export interface Variant {
  decoder: Decoder;
  nms: boolean;
  /** Whether the model's one table is in this layout. Asked of the metadata, and of each reply. */
  applies(table: TensorSpec, expected: Expectation): boolean;
}

/** [N,K,6], from Ultralytics' `nms=True` and from YOLO26's end-to-end head. */
export const finishedRows: Variant = {
  decoder: yolov10,
  nms: false,
  applies(table, { size }) {
    const [rows, columns] = sidesOf(table);
    return columns === 6 && (rows < cellCount(size) || rows === 300);
  },
};

/** [K,7], with no batch dimension. */
export const indexedRows: Variant = {
  decoder: yolov7Nms,
  nms: false,
  applies({ shape }, { size, declaredShape = shape }) {
    const [rows = 0, columns] = shape;
    const holdsBoxes = declaredShape[0] === -1 || isBoxLimit(rows);
    return shape.length === 2 && columns === 7 && holdsBoxes && rows < cellCount(size);
  },
};

/** [N,A,4+C]. */
export const transposed: Variant = {
  decoder: yolov8Transposed,
  nms: true,
  applies(table, { size, labelCount }) {
    const [rows, columns] = sidesOf(table);
    // YOLOX has these rows and one more column. Without labels, COCO's 80 classes are assumed.
    const hasObjectness = columns === 5 + (labelCount || 80);
    return isAnchorCount(rows, size) && columns < rows && !hasObjectness;
  },
};
