import { ConchError } from '@conch/core';

export interface VectorOptions {
  normalize: boolean;
  /** Keeps only the start of the vector, as Matryoshka models allow. */
  dimensions?: number | undefined;
}

/** A copy of what a model gave, shortened and then scaled to length 1. A zero vector stays zero. */
export function finishVector(
  values: ArrayLike<number>,
  { normalize, dimensions = values.length }: VectorOptions,
): Float32Array {
  checkDimensions(dimensions, values.length);
  const vector = new Float32Array(dimensions);
  for (let i = 0; i < dimensions; i++) vector[i] = values[i] as number;

  const norm = normOf(vector);
  if (!Number.isFinite(norm)) {
    throw new ConchError('backend_error', 'The model gave a vector that holds NaN or infinity.');
  }
  if (normalize && norm > 0) {
    for (let i = 0; i < dimensions; i++) vector[i] = (vector[i] as number) / norm;
  }
  return vector;
}

export function normOf(vector: ArrayLike<number>): number {
  let squares = 0;
  for (let i = 0; i < vector.length; i++) squares += (vector[i] as number) ** 2;
  return Math.sqrt(squares);
}

export function checkDimensions(dimensions: number, width: number): void {
  if (dimensions <= width) return;
  throw new ConchError(
    'invalid_request',
    `dimensions: got ${dimensions}, but this model's vectors have only ${width}.`,
    { param: 'dimensions' },
  );
}
