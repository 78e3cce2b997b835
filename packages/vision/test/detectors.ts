// Made-up models and replies, for the tests of src/detect.

import {
  elementCount,
  type NumericDatatype,
  packNumbers,
  type Tensor,
  type TensorSpec,
} from '@conch/tensor';
import { type DetectOptions, decodeDetections } from '../src/detect/decode.ts';
import type { DetectSettings } from '../src/detect/plan.ts';
import { type Detector, planDetector } from '../src/detect/plan.ts';
import { placeImage } from '../src/image/placement.ts';

export type Settings = Pick<DetectSettings, 'preset'> & Partial<DetectSettings>;

export function spec(name: string, shape: number[], datatype: TensorSpec['datatype'] = 'FP32') {
  return { name, shape, datatype };
}

/** Zeros, after any `values`. Its bytes are misaligned, as they may be in a gRPC message. */
export function tensor(
  name: string,
  shape: number[],
  values: readonly number[],
  datatype: NumericDatatype = 'FP32',
): Tensor & { data: Uint8Array } {
  const all = Array.from({ length: elementCount(shape) }, (_, index) => values[index] ?? 0);
  const packed = packNumbers(datatype, all);
  const data = new Uint8Array(packed.length + 1).subarray(1);
  data.set(packed);
  return { name, shape, datatype, data };
}

export function transposed(rows: readonly (readonly number[])[]): number[][] {
  return (rows[0] ?? []).map((_, column) => rows.map((row) => row[column] as number));
}

export function plan(
  settings: Settings,
  outputs: TensorSpec[],
  input = [1, 3, 640, 640],
): Detector {
  const signature = { inputs: [spec('images', input)], outputs };
  return planDetector({ task: 'detect', image: {}, ...settings }, signature);
}

/** Rows of x1, y1, x2, y2, confidence and class, for a 128×64 photo in a 64×64 tensor. */
export function detect(
  settings: Settings,
  outputs: Tensor[],
  options: Partial<DetectOptions> = {},
): number[][] {
  const { decoding, image } = structuredClone(plan(settings, outputs, [1, 3, 64, 64]));
  const placement = placeImage({ width: 128, height: 64 }, image);
  const defaults = { confidence: 0.25, iou: 0.45, maxDetections: 300 };
  return decodeDetections(decoding, outputs.toReversed(), placement, {
    ...defaults,
    ...options,
  }).map((box) => [box.x1, box.y1, box.x2, box.y2, box.confidence, box.class]);
}
