import { describeTensor, type Tensor } from '@conch/tensor';
import type { Size } from '../../image/spec.ts';
import type { Decoder, KeypointShape } from '../decoder.ts';
import { extrasIn, isFinished, matchTable, readTable } from '../extras.ts';
import { pointOnPhoto, rounded } from '../fractions.ts';
import { loadFloats } from '../scan.ts';
import { Mismatch, sidesOf } from '../shapes.ts';
import { assertScore } from '../values.ts';

const coco: KeypointShape = [17, 3];

export function keypointValues([points, each]: KeypointShape = coco): number {
  return points * each;
}

function extrasOf(shape = coco) {
  const fix = `If it is a pose model, set keypoints to its kpt_shape, which is taken to be [${shape.join(', ')}]. If not, try preset: yolov8.`;
  return { count: keypointValues(shape), fix };
}

/** Each box ends in x, y and perhaps a probability for each of its keypoints. */
export const yoloPose: Decoder<'table'> = {
  match: (outputs, expected) => ({
    table: matchTable(outputs, extrasOf(expected.keypoints), expected),
  }),

  read({ table }, { size, floor, keypoints }) {
    const extras = extrasOf(keypoints);
    if (isFinished(table, extras.count, size) || beginsInPixels(table, extras.count, size))
      return readTable(table, extras, size, floor);
    throw new Mismatch(`${describeTensor(table)} has no pixels where keypoints begin`, extras.fix);
  },

  details({ table }, kept, { keypoints: shape = coco }, placement) {
    const [points, each] = shape;
    const { count, fix } = extrasOf(shape);
    const { part, pick } = extrasIn(table, count, placement.tensor);
    const { all } = loadFloats({ all: part });
    return kept.map((box) => {
      const values = pick(all, box);
      if (!values.every(Number.isFinite)) return undefined;
      const keypoints = Array.from({ length: points }, (_, point) => {
        const [x = 0, y = 0, confidence = 1] = values.subarray(point * each, (point + 1) * each);
        assertScore(confidence, fix);
        return { ...pointOnPhoto(x, y, placement), confidence: rounded(confidence) };
      });
      return { keypoints };
    });
  },
};

/** A detector with more classes has the same shape, but only scores where the first x should be. */
function beginsInPixels(table: Tensor, count: number, size: Size): boolean {
  const { all } = loadFloats({ all: extrasIn(table, count, size).part });
  const xs = all.subarray(0, sidesOf(table)[1]);
  return xs.some((x) => x > 2) || all.every((value) => value === 0);
}
