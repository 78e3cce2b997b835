import { ConchError } from '@conch/core';
import { describeTensor, rawByteLength, type Tensor } from '@conch/tensor';
import type { Placement } from '../image/placement.ts';
import type { Size } from '../image/spec.ts';
import type { Box, Details } from './box.ts';
import { boxOnPhoto } from './fractions.ts';
import { otherHead } from './heads.ts';
import { matchOutputs, presetMismatch } from './match.ts';
import type { Decoding } from './plan.ts';
import { Mismatch } from './shapes.ts';
import { suppressOverlaps } from './suppress.ts';
import { exportInPixels, unitOf } from './values.ts';

export interface DetectOptions {
  /** The lowest score to report. A score of 0 is never reported. */
  confidence: number;
  iou: number;
  maxDetections: number;
  /** Report only boxes whose best class is one of these. */
  classes?: readonly number[] | undefined;
}

/** A model's reply as boxes: fractions of the upright photo, clipped to 0..1, best first. */
export function decodeDetections(
  decoding: Decoding,
  outputs: readonly Tensor[],
  placement: Placement,
  options: DetectOptions,
): (Box & Details)[] {
  const { preset, labelCount, keypoints, declaredShape } = decoding;
  const size = placement.tensor;
  const expected = { size, labelCount, keypoints, declaredShape };
  const asked = decoding.outputs.map((name) => wholeOutput(outputs, name));
  const { decoder, nms, roles } = matchOutputs(preset, asked, expected);
  const floor = singleBelow(options.confidence);
  const wanted = options.classes && new Set(options.classes);
  try {
    const read = decoder.read(roles, { ...expected, floor });
    assertUnit(read, decoding, nms);
    // Boxes in the padding are dropped before NMS, or they could suppress boxes in the photo.
    const ranked = (decoding.normalized ? read.map((box) => inPixels(box, size)) : read)
      .filter((box) => box.confidence > floor && (wanted?.has(box.class) ?? true))
      .filter((box) => isValid(box) && hasArea(boxOnPhoto(box, placement)))
      .sort((a, b) => b.confidence - a.confidence);
    const kept = nms
      ? suppressOverlaps(ranked, options.iou, options.maxDetections)
      : ranked.slice(0, options.maxDetections);
    const boxes = kept.map((box) => boxOnPhoto(box, placement));
    if (!decoder.details || kept.length === 0) return boxes;
    const details = decoder.details(roles, kept, expected, placement);
    return boxes.flatMap((box, at) => (details[at] ? { ...box, ...details[at] } : []));
  } catch (error) {
    throw error instanceof Mismatch ? presetMismatch(preset, error) : error;
  }
}

function assertUnit(boxes: readonly Box[], { preset, normalized }: Decoding, nms: boolean): void {
  const unit = unitOf(boxes);
  if (unit !== (normalized ? 'pixels' : 'normalized')) return;
  const reason = `its boxes are ${normalized ? 'pixels, not fractions' : 'fractions, not pixels'}`;
  if (preset === 'end2end') throw new Mismatch(reason, `Set boxes: ${unit}.`);
  throw nms
    ? new Mismatch(reason, exportInPixels)
    : otherHead('rtdetr', `${reason}. It looks like`);
}

function wholeOutput(outputs: readonly Tensor[], name: string): Tensor {
  const output = outputs.find((candidate) => candidate.name === name);
  if (!output) throw new ConchError('model_mismatch', `The model's reply has no output ${name}.`);
  const { byteLength } = output.data;
  if (output.shape.some((length) => length < 0) || byteLength !== rawByteLength(output)) {
    throw new ConchError(
      'model_mismatch',
      `The model's output ${describeTensor(output)} came with ${byteLength} bytes, which does not fit its shape.`,
    );
  }
  return output;
}

/** The FP32 just under `value`: a model's 0.9 is 0.89999998, and must pass a threshold of 0.9. */
function singleBelow(value: number): number {
  return Math.fround(Math.fround(value) * (1 - 2 ** -24));
}

function inPixels(box: Box, { width, height }: Size): Box {
  return {
    ...box,
    x1: box.x1 * width,
    y1: box.y1 * height,
    x2: box.x2 * width,
    y2: box.y2 * height,
  };
}

function isValid(box: Box): boolean {
  const finite = Number.isFinite(box.x1 + box.y1 + box.x2 + box.y2 + box.confidence);
  return finite && Number.isSafeInteger(box.class) && box.class >= 0;
}

function hasArea({ x1, y1, x2, y2 }: Box): boolean {
  return x2 > x1 && y2 > y1;
}
