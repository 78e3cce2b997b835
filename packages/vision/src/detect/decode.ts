import { ConchError } from '@conch/core';
import { describeTensor, rawByteLength, type Tensor } from '@conch/tensor';
import type { Placement } from '../image/placement.ts';
import type { Size } from '../image/spec.ts';
import type { Box } from './box.ts';
import { unsupportedHead } from './heads.ts';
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
): Box[] {
  const size = placement.tensor;
  const floor = singleBelow(options.confidence);
  const wanted = options.classes && new Set(options.classes);
  const { boxes, nms } = readBoxes(decoding, outputs, size, floor);
  // Boxes in the padding are dropped before NMS, or they could suppress boxes in the photo.
  const ranked = boxes
    .filter((box) => box.confidence > floor && (wanted?.has(box.class) ?? true))
    .filter((box) => isValid(box) && hasArea(onPhoto(box, placement)))
    .sort((a, b) => b.confidence - a.confidence);
  const kept = nms
    ? suppressOverlaps(ranked, options.iou, options.maxDetections)
    : ranked.slice(0, options.maxDetections);
  return kept.map((box) => onPhoto(box, placement));
}

/** The candidates, in the tensor's pixels. Throws `model_mismatch` if the preset would misread them. */
function readBoxes(decoding: Decoding, outputs: readonly Tensor[], size: Size, floor: number) {
  const { preset, labelCount, declaredShape, normalized } = decoding;
  const asked = decoding.outputs.map((name) => wholeOutput(outputs, name));
  const { decoder, nms, roles } = matchOutputs(preset, asked, { size, labelCount, declaredShape });
  try {
    const boxes = decoder.read(roles, { size, floor });
    assertUnit(boxes, decoding, nms);
    return { boxes: normalized ? boxes.map((box) => inPixels(box, size)) : boxes, nms };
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
    : unsupportedHead('rtdetr', `${reason}. It looks like`);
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

function onPhoto(box: Box, { left, top, resized }: Placement): Box {
  return {
    x1: fraction(box.x1 - left, resized.width),
    y1: fraction(box.y1 - top, resized.height),
    x2: fraction(box.x2 - left, resized.width),
    y2: fraction(box.y2 - top, resized.height),
    confidence: rounded(box.confidence),
    class: box.class,
  };
}

function fraction(position: number, side: number): number {
  return rounded(Math.min(Math.max(position / side, 0), 1));
}

/** Six decimals place a corner within a pixel of any photo, and keep the JSON short. */
function rounded(value: number): number {
  return Math.round(value * 1e6) / 1e6;
}
