// The DETR family gives each of a few hundred queries a box, by its centre and its size as fractions
// of the input, and a logit for each class. None of its boxes needs suppressing.

import { describeTensor, readNumbers, type Tensor, type TensorSpec } from '@conch/tensor';
import type { Size } from '../../image/spec.ts';
import { type Box, boxAround, type Centred, type Scored } from '../box.ts';
import type { Decoder } from '../decoder.ts';
import { assertFloats, assertShape, Mismatch, named, sidesOf } from '../shapes.ts';
import { assertClasses, findTable, wrongShape } from '../table.ts';
import { assertFinished, assertScore } from '../values.ts';

type Candidate = Scored & { query: number };
type Queries = Decoder<'logits' | 'centres'>;

/** A softmax over each query's logits, of which the last means "no object". */
export const detr: Queries = {
  match(outputs, { labelCount }) {
    const roles = matchQueries(outputs);
    if (labelCount === sidesOf(roles.logits)[1])
      throw new Mismatch(
        `${describeTensor(roles.logits)} has a column for each label, and none for "no object"`,
        'Try preset: rtdetr. If the last label means "no object", remove it.',
      );
    assertClasses(roles.logits, sidesOf(roles.logits)[1], 1, labelCount);
    return roles;
  },

  read({ logits, centres }, { size, labelCount }) {
    const rows = rowsOf(logits);
    const isQuiet = (row: number[]): boolean => top(row) < 0 && top(row) !== row.at(-1);
    if (labelCount === 0 && holdsForMost(rows, isQuiet))
      throw new Mismatch(
        `the last column of ${describeTensor(logits)} does not mean "no object"`,
        'Try preset: rtdetr.',
      );
    const candidates = rows.map((row, query) => {
      const [largest, best] = [top(row), top(row.slice(0, -1))];
      const sum = row.reduce((total, logit) => total + Math.exp(logit - largest), 0);
      return { query, class: row.indexOf(best), confidence: Math.exp(best - largest) / sum };
    });
    return boxesOf(candidates, centres, size);
  },
};

/** A sigmoid for each logit, and the best of all queries and classes, so a box may come twice. */
function withSigmoids(labelFix: string, mostBoxes?: number): Queries {
  return {
    match(outputs, { labelCount }) {
      const roles = matchQueries(outputs);
      const [, columns] = sidesOf(roles.logits);
      if (labelCount > 0 && columns === labelCount + 1)
        throw new Mismatch(
          `${describeTensor(roles.logits)} has one column more than labels has names`,
          labelFix,
        );
      assertClasses(roles.logits, columns, 0, labelCount);
      return roles;
    },

    read({ logits, centres }, { size, floor, labelCount }) {
      const [queries, classes] = sidesOf(logits);
      if (labelCount === 0 && classes > 1 && logits.name !== 'labels') assertNoBackground(logits);
      const values = readNumbers(logits);
      // A little low, since the caller compares the scores themselves.
      const lowest = Math.log(floor / (1 - floor)) - 1;
      const candidates: Candidate[] = [];
      for (let at = 0; at < values.length; at++) {
        const logit = values[at] as number;
        if (!(logit > lowest)) continue;
        const confidence = 1 / (1 + Math.exp(-logit));
        candidates.push({ query: Math.floor(at / classes), class: at % classes, confidence });
      }
      candidates.sort((a, b) => b.confidence - a.confidence);
      return boxesOf(candidates.slice(0, mostBoxes ?? queries), centres, size);
    },
  };
}

export const rtdetr = withSigmoids('If the last one means "no object", try preset: detr.');

export const rfdetr = withSigmoids(
  'RF-DETR has a column that it never picks, the first or the last. Give that one a name too.',
  300,
);

const layout = { shape: '[N,Q,6] or [N,Q,4+C]', unlike: ['yolov5', 'yolov8', 'yolox'] } as const;

/** Ultralytics' RT-DETR. After each query's box come its score and class, or else every class's score. */
export const rtdetrRows: Decoder<'table'> = {
  match(outputs, { size, labelCount }) {
    const table = findTable(outputs, layout, size);
    const [, columns] = sidesOf(table);
    if (columns > 0 && columns < 5) throw wrongShape(table, layout);
    if (columns !== 6) assertClasses(table, columns, 4, labelCount);
    return { table };
  },

  read({ table }, { size }) {
    const rows = rowsOf(table);
    if (rows.every((row) => row.every((value) => value === 0)))
      throw new Mismatch(
        `${describeTensor(table)} is all zeros, as RT-DETR's never is`,
        tryYolov10,
      );
    // The scores of two classes would fill six columns too.
    const finished = rows.every((row) => row.length === 6 && !((row[5] as number) % 1));
    const candidates = rows.map((row, query) => {
      const scores = row.slice(4);
      const confidence = finished ? (scores[0] as number) : top(scores);
      return {
        query,
        confidence,
        class: finished ? (row[5] as number) : scores.indexOf(confidence),
      };
    });
    const boxes = boxesOf(candidates, table, size);
    if (finished) assertFinished(boxes);
    else for (const { confidence } of boxes) assertScore(confidence);
    return boxes;
  },
};

const tryYolov10 = 'If it is a YOLO whose boxes come finished, try preset: yolov10.';

function matchQueries<T extends TensorSpec>(outputs: readonly T[]): { logits: T; centres: T } {
  // RF-DETR calls its logits "labels".
  const logits = named(outputs, ['logits', 'pred_logits', 'labels']);
  const centres = named(outputs, ['pred_boxes', 'dets']);
  assertShape(centres, [-1, 4]);
  assertShape(logits, [sidesOf(centres)[0], -1]);
  assertFloats(logits);
  assertFloats(centres);
  return { logits, centres };
}

/** Read by sigmoids, DETR's "no object" would be found everywhere. */
function assertNoBackground(logits: Tensor): void {
  if (!holdsForMost(rowsOf(logits), (row) => top(row) > 0 && top(row) === row.at(-1))) return;
  throw new Mismatch(
    `the last column of ${describeTensor(logits)} wins on most queries, as "no object" does`,
    'Try preset: detr. If it is a class, give the labels.',
  );
}

/** `table` begins each of its rows with a query's box. */
function boxesOf(candidates: readonly Candidate[], table: Tensor, { width, height }: Size): Box[] {
  const values = readNumbers(table);
  const [, columns] = sidesOf(table);
  return candidates.map(({ query, confidence, ...scored }) => {
    const [x, y, w, h] = [0, 1, 2, 3].map((at) => values[query * columns + at]) as Centred;
    if (confidence > 0 && [x, y, w, h].some((value) => value > 2 && Number.isFinite(value)))
      throw new Mismatch(
        `the boxes in ${describeTensor(table)} are pixels, not fractions`,
        tryYolov10,
      );
    const scores = { ...scored, confidence: Math.fround(confidence) };
    return boxAround([x * width, y * height, w * width, h * height], scores);
  });
}

function rowsOf(table: Tensor): number[][] {
  const values = Array.from(readNumbers(table));
  const [rows, columns] = sidesOf(table);
  return Array.from({ length: rows }, (_, row) => values.slice(row * columns, (row + 1) * columns));
}

function top(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
}

function holdsForMost(rows: readonly number[][], holds: (row: number[]) => boolean): boolean {
  return rows.filter(holds).length > Math.max(rows.length / 2, 10);
}
