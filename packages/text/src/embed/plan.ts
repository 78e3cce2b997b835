import { describeTensor, type Signature, type TensorSpec } from '@conch/tensor';
import {
  type Encoder,
  type InputPlan,
  type InputSettings,
  mismatch,
  planInputs,
} from '../encoder/plan.ts';

export type Pooling = 'mean' | 'cls' | 'last' | 'none';

interface EmbedSettings extends InputSettings {
  pooling?: Pooling | undefined;
  output?: string | undefined;
}

/** How an encoder is fed, and how its vectors are read. */
interface EncoderPlan extends InputPlan {
  output: TensorSpec;
  pooling: Pooling;
}

/** It bounds the output, which has a vector for each token. */
const tokensPerCall = 4096;
const floats = ['FP32', 'FP16', 'BF16', 'FP64'];

export function planEncoder(settings: EmbedSettings, model: Encoder): EncoderPlan {
  const plan = planInputs(settings, model, tokensPerCall);
  const isPerToken = ({ shape }: TensorSpec): boolean =>
    !plan.takesStrings && shape.length === (plan.isBatched ? 3 : 2) && shape.at(-2) !== 1;
  return { ...plan, ...readingOf(settings, model, isPerToken) };
}

function readingOf(
  settings: EmbedSettings,
  { outputs }: Signature,
  isPerToken: (output: TensorSpec) => boolean,
): Pick<EncoderPlan, 'output' | 'pooling'> {
  const { output: name, pooling } = settings;
  const [output, ...others] = outputs.filter(
    (spec) =>
      floats.includes(spec.datatype) &&
      (name === undefined || spec.name === name) &&
      (pooling === undefined || isPerToken(spec) === (pooling !== 'none')),
  );
  if (others.length > 0) {
    throw mismatch(`It gives ${describe(outputs)}. Say which to read, with "output".`);
  }
  if (!output) {
    const named = name === undefined ? '' : ` named "${name}"`;
    const each = pooling === 'none' ? 'text' : 'token';
    const need = pooling ? ` with a vector for each ${each}, as pooling ${pooling} needs` : '';
    throw mismatch(`It has no float output${named}${need}. It gives ${describe(outputs)}.`);
  }
  return { output, pooling: pooling ?? (isPerToken(output) ? 'mean' : 'none') };
}

function describe(tensors: readonly TensorSpec[]): string {
  return tensors.map(describeTensor).join(', ');
}
