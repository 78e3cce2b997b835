import { describeTensor, type TensorSpec } from '@conch/tensor';

/** Why some outputs do not suit a preset: a clause that `matchOutputs` makes into a message. */
export class Mismatch extends Error {
  /** What to change, where the decoder knows better than a guess at another preset. */
  readonly fix: string | undefined;

  constructor(reason: string, fix?: string) {
    super(reason);
    this.fix = fix;
  }
}

/** Whether a length is `wanted`, or is dynamic and so may turn out to be. */
export function mayBe(length: number, wanted: number): boolean {
  return length === -1 || wanted === -1 || length === wanted;
}

/** One image's `rank` dimensions, whether or not a batch dimension comes before them. */
export function itemShape({ shape }: TensorSpec, rank: number): readonly number[] | undefined {
  if (shape.length === rank) return shape;
  return shape.length === rank + 1 && mayBe(shape[0] as number, 1) ? shape.slice(1) : undefined;
}

export function hasShape(output: TensorSpec, wanted: readonly number[]): boolean {
  const shape = itemShape(output, wanted.length);
  return shape?.every((length, axis) => mayBe(length, wanted[axis] as number)) ?? false;
}

/** The last two dimensions of an output that is known to have them. */
export function sidesOf({ shape }: TensorSpec): [rows: number, columns: number] {
  return shape.slice(-2) as [number, number];
}

export function assertFloats(output: TensorSpec): void {
  if (output.datatype === 'FP32' || output.datatype === 'FP16') return;
  throw new Mismatch(`${describeTensor(output)} must be FP32 or FP16`);
}

export function assertNumbers(output: TensorSpec): void {
  if (output.datatype !== 'BYTES' && output.datatype !== 'BOOL') return;
  throw new Mismatch(`${describeTensor(output)} must hold numbers`);
}

export function listTensors(outputs: readonly TensorSpec[]): string {
  return outputs.map(describeTensor).join(', ') || 'no outputs';
}

/** The output with the first of these names that the model has. */
export function named<T extends TensorSpec>(outputs: readonly T[], usual: string[], note = ''): T {
  for (const name of usual) for (const output of outputs) if (output.name === name) return output;
  throw new Mismatch(
    `it reads an output named ${usual.join(' or ')}${note}, but the model gives ${listTensors(outputs)}`,
  );
}

export function assertShape(output: TensorSpec, wanted: readonly number[]): void {
  if (hasShape(output, wanted)) return;
  const sides = wanted.map((length) => (length === -1 ? 'K' : length));
  throw new Mismatch(`${describeTensor(output)} must be shaped [N,${sides.join(',')}]`);
}
