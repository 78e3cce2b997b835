// Inputs that the DETR family takes beside the photo. Both follow from the size of its tensor.

import {
  describeTensor,
  type NumericDatatype,
  packNumbers,
  rawByteLength,
  type Tensor,
  type TensorSpec,
} from '@conch/tensor';
import type { Size } from '../image/spec.ts';
import { hasShape, Mismatch } from './shapes.ts';

const kinds = {
  /** The model scales its boxes by this, so they come in the tensor's pixels as other models' do. */
  orig_target_sizes: {
    shape: () => [2],
    pattern: ({ width, height }: Size) => [width, height],
    declared: [2],
  },
  /** Ones, since no photo is padded. A mask with fixed sides is scaled by the model. */
  pixel_mask: {
    shape: ({ width, height }: Size) => [height, width],
    pattern: () => [1],
    declared: [-1, -1],
  },
};

export type ExtraInput = keyof typeof kinds;

export function isExtraInput(name: string): boolean {
  return Object.hasOwn(kinds, name);
}

export function checkExtraInput(input: TensorSpec): void {
  const { declared } = kinds[input.name as ExtraInput];
  if (input.datatype !== 'BYTES' && hasShape(input, declared)) return;
  throw new Mismatch(`it cannot fill the input ${describeTensor(input)}`);
}

/** For a call with this many photos, each a tensor of this size. */
export function fillExtraInput(input: TensorSpec, size: Size, photos: number): Tensor {
  const kind = kinds[input.name as ExtraInput];
  const wanted = [photos, ...kind.shape(size)].slice(-input.shape.length);
  const shape = input.shape.map((side, axis) => (side < 0 ? (wanted[axis] as number) : side));
  const pattern = packNumbers(input.datatype as NumericDatatype, kind.pattern(size));
  return { ...input, shape, data: Buffer.alloc(rawByteLength({ ...input, shape }), pattern) };
}
