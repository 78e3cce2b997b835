import { type Datatype, elementWidth } from './datatypes.ts';
import type { Storage } from './storage.ts';

/** A tensor as a model declares it. A dimension of -1 may have any length. */
export interface TensorSpec {
  name: string;
  datatype: Datatype;
  shape: readonly number[];
}

/** A tensor with its raw contents: little-endian, row-major, tightly packed. */
export interface Tensor extends TensorSpec {
  data: Storage;
}

/** What a model takes and gives. Shapes include the batch dimension, if there is one. */
export interface Signature {
  inputs: readonly TensorSpec[];
  outputs: readonly TensorSpec[];
}

export function elementCount(shape: readonly number[]): number {
  return shape.reduce((count, length) => count * length, 1);
}

/** The raw size of a fixed-width tensor whose dimensions are all known. */
export function rawByteLength({ datatype, shape }: Omit<TensorSpec, 'name'>): number {
  return elementCount(shape) * elementWidth[datatype];
}

/** Gives `count` elements the declared shape: its last free dimension takes the rest, and other free ones are 1. */
export function fitShape(declared: readonly number[], count: number): number[] | undefined {
  const shape = declared.map((length) => (length < 0 ? 1 : length));
  const free = declared.lastIndexOf(-1);
  if (free !== -1) shape[free] = Math.floor(count / elementCount(shape));
  return elementCount(shape) === count ? shape : undefined;
}

/** For messages: `images FP32 [1,3,640,640]`. */
export function describeTensor({ name, datatype, shape }: TensorSpec): string {
  return `${name} ${datatype} [${shape.join(',')}]`;
}

/** As many as numpy allows. */
export const maxDimensions = 64;

/** What is wrong with a caller's shape of whole numbers, if its elements cannot be counted. */
export function shapeProblem(shape: readonly number[]): string | undefined {
  if (shape.length > maxDimensions) return `a shape has at most ${maxDimensions} dimensions`;
  if (Number.isSafeInteger(elementCount(shape.filter(Boolean)))) return undefined;
  return `the dimensions of the shape [${shape}] multiply to more than 2^53`;
}
