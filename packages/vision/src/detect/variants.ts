// One family's exporter can write several layouts, so a preset picks its decoder by the shape.

import type { TensorSpec } from '@conch/tensor';
import type { Decoder, Expectation } from './decoder.ts';
import { rtdetrRows } from './decoders/detr.ts';
import { end2end } from './decoders/end2end.ts';
import { keypointValues, yoloPose } from './decoders/yolo-pose.ts';
import { findPrototypes, weightCount, yoloSeg } from './decoders/yolo-seg.ts';
import { yolov7Nms } from './decoders/yolov7.ts';
import { yolov8Transposed } from './decoders/yolov8.ts';
import { yolov10 } from './decoders/yolov10.ts';
import { isFinished } from './extras.ts';
import { cellCount, isAnchorCount } from './grid.ts';
import { sidesOf } from './shapes.ts';
import { isBoxLimit, loneTable } from './table.ts';

export interface Variant {
  decoder: Decoder;
  nms: boolean;
  /** Whether the outputs are in this layout. Asked of the metadata, and of each reply. */
  applies(outputs: readonly TensorSpec[], expected: Expectation): boolean;
}

/** For the layouts of a model that gives one table. */
function whenTable(
  holds: (table: TensorSpec, expected: Expectation) => boolean,
): Variant['applies'] {
  return (outputs, expected) => {
    const table = loneTable(outputs);
    return table !== undefined && holds(table, expected);
  };
}

/** [N,K,6], from Ultralytics' `nms=True` and from YOLO26's end-to-end head. */
export const finishedRows: Variant = {
  decoder: yolov10,
  nms: false,
  applies: whenTable((table, { size }) => isFinished(table, 0, size)),
};

/** [K,7], with no batch dimension. */
export const indexedRows: Variant = {
  decoder: yolov7Nms,
  nms: false,
  applies: whenTable(({ shape }, { size, declaredShape = shape }) => {
    const [rows = 0, columns] = shape;
    const holdsBoxes = declaredShape[0] === -1 || isBoxLimit(rows);
    return shape.length === 2 && columns === 7 && holdsBoxes && rows < cellCount(size);
  }),
};

/** [N,A,4+C]. */
export const transposed: Variant = {
  decoder: yolov8Transposed,
  nms: true,
  applies: whenTable((table, { size, labelCount }) => {
    const [rows, columns] = sidesOf(table);
    // YOLOX has these rows and one more column. Without labels, COCO's 80 classes are assumed.
    const hasObjectness = columns === 5 + (labelCount || 80);
    return isAnchorCount(rows, size) && columns < rows && !hasObjectness;
  }),
};

/** [N,K,6+32], beside the prototypes. */
export const finishedMasks: Variant = {
  decoder: yoloSeg,
  nms: false,
  applies(outputs, { size }) {
    const prototypes = findPrototypes(outputs);
    const table = outputs.find((output) => output !== prototypes);
    return !!prototypes && !!table && isFinished(table, weightCount(prototypes), size);
  },
};

/** [N,K,6+51]. */
export const finishedKeypoints: Variant = {
  decoder: yoloPose,
  nms: false,
  applies: whenTable((table, { size, keypoints }) =>
    isFinished(table, keypointValues(keypoints), size),
  ),
};

/** Ultralytics' RT-DETR. */
export const queryRows: Variant = {
  decoder: rtdetrRows,
  nms: false,
  applies: whenTable(() => true),
};

/** The export of RT-DETR's and D-FINE's authors: `labels`, `boxes` and `scores`. */
export const queryLists: Variant = {
  decoder: end2end,
  nms: false,
  applies: (outputs) => outputs.some(({ name }) => name === 'scores'),
};
