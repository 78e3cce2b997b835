// Checks on a reply's numbers. Many layouts share a shape, and only their values tell them apart.
// Each check is nearly free on a model that fits, and reads the whole output only to name a fault.

import {
  describeTensor,
  elementWidth,
  type NumericDatatype,
  readNumbers,
  sliceStorage,
  type Tensor,
} from '@conch/tensor';
import type { Size } from '../image/spec.ts';
import type { Box } from './box.ts';
import { cellCount } from './grid.ts';
import { otherHead } from './heads.ts';
import { type Hit, loadFloats, type Scan } from './scan.ts';
import { Mismatch, sidesOf } from './shapes.ts';

/** A detector scores a few dozen anchors above this. A row of anything else has thousands. */
const likelyScore = 0.25;
/** Without an objectness to cancel them, the background's scores stay below this. */
const faintScore = 0.01;
/** No box in pixels ends this close to the origin, and no box in fractions starts beyond it. */
const largestFraction = 2;

/** The same bound as the kernels'. NaN and infinity are dropped with their box instead. */
function isOutlier(score: number): boolean {
  return Number.isFinite(score) && Math.abs(score - 0.5) > Math.fround(0.51);
}

export function assertScore(
  score: number,
  fix = 'Check the preset. If the scores are logits, export the model with its sigmoid.',
): void {
  if (!isOutlier(score)) return;
  throw new Mismatch(`it gave a score of ${brief(score)}, and scores must be from 0 to 1`, fix);
}

/** Checks that all of a table's values after the four of each box are class scores. */
export function assertClassScores(table: Tensor, scan: Scan, transposed: boolean): void {
  const { hits, outlier } = scan;
  const anchors = sidesOf(table)[transposed ? 0 : 1];
  const tooMany = Math.max(anchors / 4, 250);
  const isDense =
    hits.length > tooMany && hits.filter((hit) => hit.confidence > likelyScore).length > tooMany;
  if (outlier === 0 && !isDense) return;

  const classes = describeClasses(table, transposed, tooMany);
  const firstOdd = classes.findIndex(({ dense, inRange }) => dense || !inRange);
  const evidence = outlier === 0 ? 'a high score on most anchors' : `a score of ${brief(outlier)}`;
  const looksLike = `${describeTensor(table)} has ${evidence}. It looks like`;
  if (firstOdd > 0) {
    const extras = classes.length - firstOdd;
    // Keypoints are pixels, and neither an angle nor a mask's weight comes near this.
    if (extras > 1 && outlier > 16) throw otherHead('pose', looksLike);
    if (extras === 32 && outlier !== 0) throw otherHead('segment', looksLike);
    // YOLOX's class scores are high on the background too, where its objectness cancels them.
    if (transposed && outlier === 0) {
      throw new Mismatch(
        `${looksLike} a table with an objectness, or with an oriented box's angle`,
        'If it has an objectness, try preset: yolov5.',
      );
    }
    if (extras === 1) throw otherHead('obb', looksLike);
  }
  assertScore(outlier);
}

function describeClasses(table: Tensor, transposed: boolean, tooMany: number) {
  const values = readNumbers(table);
  const [rows, columns] = sidesOf(table);
  const [anchors, width] = transposed ? [rows, columns] : [columns, rows];
  return Array.from({ length: width - 4 }, (_, label) => {
    let [likely, inRange] = [0, true];
    for (let anchor = 0; anchor < anchors; anchor++) {
      const at = transposed ? anchor * width + 4 + label : (4 + label) * anchors + anchor;
      const score = values[at] as number;
      if (score > likelyScore) likely++;
      if (isOutlier(score)) inRange = false;
    }
    return { dense: likely > tooMany, inRange };
  });
}

/**
 * 79 classes and an objectness have the shape of COCO's 80 classes with none. An object shows which
 * it is: without an objectness it has one high value and not two, and the background has none.
 */
export function assertObjectness(table: Tensor, hits: readonly Hit[]): void {
  if (hits.some(({ confidence }) => confidence > likelyScore)) return;
  const { values } = loadFloats({ values: table });
  const [rows, columns] = sidesOf(table);
  let [lone, busy] = [0, 0];
  for (let at = 0; at < values.length; at += columns) {
    const objectness = values[at + 4] as number;
    let best = 0;
    for (let score = at + 5; score < at + columns; score++)
      best = Math.max(best, values[score] as number);
    const [low, high] = [Math.min(objectness, best), Math.max(objectness, best)];
    if (low > likelyScore || (best > faintScore && ++busy > rows / 10)) return;
    if (high > likelyScore && low < faintScore) lone++;
  }
  if (lone === 0) return;
  throw new Mismatch(
    `${describeTensor(table)} looks like COCO's 80 classes with no objectness`,
    'Try preset: yolov8. If it does have 79 classes and an objectness, give their labels.',
  );
}

/** The first value of a table's last row. In pixels, that is the centre of the bottom right anchor. */
export function lastCentre(table: Tensor): number {
  const [rows, columns] = sidesOf(table);
  if (rows === 0) return 0;
  const width = elementWidth[table.datatype as NumericDatatype];
  const data = sliceStorage(table.data, (rows - 1) * columns * width, width);
  return readNumbers({ datatype: table.datatype, data })[0] as number;
}

/** Checks a table with a row for each anchor. Anchors cover any photo, so some centres lie far right. */
export function assertCentresInPixels(table: Tensor, size: Size): void {
  const [rows, columns] = sidesOf(table);
  const last = lastCentre(table);
  if (rows < cellCount(size) || last === 0 || last > size.width / 2) return;
  const values = readNumbers(table);
  for (let at = 0; at < values.length; at += columns)
    if ((values[at] as number) > size.width / 4) return;
  throw new Mismatch(
    `the boxes in ${describeTensor(table)} are not in pixels, so none would be found`,
    rows === cellCount(size) ? 'It looks like YOLOX: try preset: yolox.' : exportInPixels,
  );
}

export const exportInPixels = 'Export the model with its boxes in pixels.';

/** Checks the boxes of a model that runs its own NMS. Empty slots may hold anything. */
export function assertFinished(boxes: readonly Box[]): void {
  const filled = boxes.filter((box) => box.class >= 0 && (box.confidence > 0 || box.x2 > box.x1));
  for (const { confidence } of filled) assertScore(confidence);
  const [first] = filled;
  if (!first || filled.some((box) => Number.isInteger(box.class))) return;
  throw new Mismatch(
    `it gave a class of ${brief(first.class)}, and classes must be whole numbers`,
    'Its values may be in another order than the preset reads.',
  );
}

/** The unit that the boxes' own numbers show, if they show one. */
export function unitOf(boxes: readonly Box[]): 'pixels' | 'normalized' | undefined {
  let largest = 0;
  for (const { x1, y1, x2, y2, confidence } of boxes) {
    if (!(confidence > 0)) continue;
    if (Math.min(x2, y2) > largestFraction && Math.max(x1, y1) > largestFraction) return 'pixels';
    largest = Math.max(largest, x1, y1, x2, y2);
  }
  return largest > 0 && largest <= largestFraction ? 'normalized' : undefined;
}

function brief(value: number): number {
  return Number(value.toPrecision(3));
}
