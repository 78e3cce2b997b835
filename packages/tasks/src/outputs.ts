import { ConchError, quote } from '@conch/core';
import type { ExpectedOutput } from '@conch/pipeline';
import {
  describeTensor,
  rawByteLength,
  type Signature,
  type Tensor,
  type TensorSpec,
} from '@conch/tensor';

/** The output that the `output` setting names, or else the only one. */
export function chooseOutput<Output extends TensorSpec>(
  outputs: readonly Output[],
  wanted: string | undefined,
): Output {
  const [found, ...others] = outputs.filter(({ name }) => wanted === undefined || name === wanted);
  if (found && others.length === 0) return found;
  const given = outputs.map(describeTensor).join(', ') || 'nothing';
  const advice =
    wanted === undefined ? 'Name one under "output".' : `It has no output ${quote(wanted)}.`;
  throw new ConchError('model_mismatch', `The model gives ${given}. ${advice}`);
}

/** For a proposal. Only a model with several outputs needs to be told which to read. */
export function naming(
  { name }: TensorSpec,
  { outputs }: Signature,
): { output: string } | undefined {
  return outputs.length > 1 ? { output: name } : undefined;
}

export function byteLengthOf(tensors: readonly Tensor[]): number {
  return tensors.reduce((sum, { data }) => sum + data.byteLength, 0);
}

/** An output with its size for one input. An open dimension counts as 1. */
export function expectedOutput({ name, datatype, shape }: TensorSpec): ExpectedOutput {
  const least = shape.map((length) => (length < 0 ? 1 : length));
  return { name, byteLength: rawByteLength({ datatype, shape: least }) };
}
