import { describeTensor, readNumbers } from '@conch/tensor';
import type { Box } from '../box.ts';
import type { Decoder } from '../decoder.ts';
import { isAnchorCount } from '../grid.ts';
import { assertFloats, assertNumbers, assertShape, Mismatch, named, sidesOf } from '../shapes.ts';
import { assertFinished } from '../values.ts';

/**
 * The usual names of each output, with EfficientNMS's first. TensorFlow's `detection_boxes` is left
 * out on purpose, because it puts y before x.
 */
const names = {
  corners: ['det_boxes', 'bboxes', 'boxes', 'nmsed_boxes'],
  scores: ['det_scores', 'scores', 'nmsed_scores'],
  classes: ['det_classes', 'labels', 'classes', 'class_ids', 'det_labels', 'nmsed_classes'],
};
const countName = /^(num|count|valid)(_|$)|_count$/i;

/** Finished boxes, scores and classes as separate outputs. A count says how many slots are filled. */
export const end2end: Decoder<keyof typeof names, 'count'> = {
  match(outputs, { size }) {
    const corners = named(outputs, names.corners, ', usually beside num_dets');
    const scores = named(outputs, names.scores);
    const classes = named(outputs, names.classes);
    assertShape(corners, [-1, 4]);
    const [slots] = sidesOf(corners);
    assertShape(scores, [slots]);
    assertShape(classes, [slots]);
    assertFloats(corners);
    assertFloats(scores);
    assertNumbers(classes);

    const count =
      outputs.find(({ name }) => name === 'num_dets') ??
      outputs.find(({ name }) => countName.test(name));
    if (count) {
      if (count.shape.length > 0) assertShape(count, [1]);
      assertNumbers(count);
      return { count, corners, scores, classes };
    }
    if (isAnchorCount(slots, size) || isAnchorCount(slots / 3, size)) {
      throw new Mismatch(
        `${describeTensor(corners)} has a box for every anchor, so the model has not run NMS`,
        'Export it with NMS, or with its one raw output.',
      );
    }
    return { corners, scores, classes };
  },

  read(outputs) {
    const corners = readNumbers(outputs.corners);
    const scores = readNumbers(outputs.scores);
    const classes = readNumbers(outputs.classes);
    const filled = outputs.count ? (readNumbers(outputs.count)[0] as number) : scores.length;
    const count = Math.min(Math.floor(filled), scores.length);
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
    assertFinished(boxes);
    return boxes;
  },
};
