import { describeTensor, readNumbers, type TensorSpec } from '@conch/tensor';
import type { Box } from '../box.ts';
import type { Decoder } from '../decoder.ts';
import {
  assertFloats,
  assertNumbers,
  hasShape,
  listTensors,
  Mismatch,
  sidesOf,
} from '../shapes.ts';

/** TensorRT's EfficientNMS: a fixed number of slots, of which the first `num_dets` hold boxes. */
export const end2end: Decoder<'count' | 'corners' | 'scores' | 'classes'> = {
  match(outputs) {
    const count = named(outputs, 'num_dets');
    const corners = named(outputs, 'det_boxes');
    const scores = named(outputs, 'det_scores');
    const classes = named(outputs, 'det_classes');
    assertShape(corners, [-1, 4]);
    const [slots] = sidesOf(corners);
    assertShape(scores, [slots]);
    assertShape(classes, [slots]);
    if (count.shape.length > 0) assertShape(count, [1]);
    assertFloats(corners);
    assertFloats(scores);
    assertNumbers(count);
    assertNumbers(classes);
    return { count, corners, scores, classes };
  },

  read(outputs) {
    const corners = readNumbers(outputs.corners);
    const scores = readNumbers(outputs.scores);
    const classes = readNumbers(outputs.classes);
    const count = Math.min(Math.floor(readNumbers(outputs.count)[0] as number), scores.length);
    const boxes: Box[] = [];
    for (let slot = 0; slot < count; slot++) {
      boxes.push({
        x1: corners[4 * slot] as number,
        y1: corners[4 * slot + 1] as number,
        x2: corners[4 * slot + 2] as number,
        y2: corners[4 * slot + 3] as number,
        confidence: scores[slot] as number,
        class: classes[slot] as number,
      });
    }
    return boxes;
  },
};

function named<T extends TensorSpec>(outputs: readonly T[], name: string): T {
  const output = outputs.find((candidate) => candidate.name === name);
  if (output) return output;
  throw new Mismatch(
    `it reads an output named ${name}, but the model gives ${listTensors(outputs)}`,
  );
}

function assertShape(output: TensorSpec, wanted: readonly number[]): void {
  if (hasShape(output, wanted)) return;
  const sides = wanted.map((length) => (length === -1 ? 'K' : length));
  throw new Mismatch(`${describeTensor(output)} must be shaped [N,${sides.join(',')}]`);
}
