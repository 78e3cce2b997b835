import { ConchError, quote } from '@conch/core';
import { describeTensor, type TensorSpec } from '@conch/tensor';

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
