import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { ConchError } from '@conch/core';
import { describeTensor, type Signature, type TensorSpec } from '@conch/tensor';

export type Pooling = 'mean' | 'cls' | 'last' | 'none';

interface EmbedSettings {
  tokenizer?: string | undefined;
  pooling?: Pooling | undefined;
  max_length?: number | undefined;
  long_text: 'refuse' | 'truncate';
  output?: string | undefined;
}

export type Role = 'text' | 'ids' | 'mask' | 'types' | 'positions';

/** How texts may share a call. */
export interface Batching {
  maxRows: number;
  /** Set when the model takes this many texts and no fewer. */
  fixedRows: number | undefined;
  /** Set when the model takes this many tokens and no fewer. */
  fixedLength: number | undefined;
  /** Without a mask, a model would read padding as text. */
  mixesLengths: boolean;
}

/** What the settings and the model's metadata say, together, about feeding and reading an encoder. */
export interface EncoderPlan extends Batching {
  inputs: (TensorSpec & { role: Role })[];
  takesStrings: boolean;
  maxLength: number;
  output: TensorSpec;
  pooling: Pooling;
}

type Encoder = Signature & { maxBatchSize: number | undefined };

const defaultMaxLength = 512;
/** For a model whose first dimension is free, and whose server states no limit. */
const defaultMaxRows = 64;

const rolesByName: [RegExp, Role][] = [
  [/mask/i, 'mask'],
  [/type|segment/i, 'types'],
  [/position/i, 'positions'],
];
const floats = ['FP32', 'FP16', 'BF16', 'FP64'];

export function planEncoder(settings: EmbedSettings, model: Encoder): EncoderPlan {
  const inputs = model.inputs.map((spec) => ({ ...spec, role: roleOf(spec) }));
  const [main, ...others] = inputs.filter(({ role }) => role === 'text' || role === 'ids');
  const takesStrings = main?.role === 'text';
  const fits = takesStrings
    ? inputs.length === 1
    : /INT(32|64)$/.test(main?.datatype ?? '') &&
      inputs.every(({ shape }) => shape.length === main?.shape.length);
  if (!main || others.length > 0 || !fits || ![1, 2].includes(main.shape.length)) {
    throw mismatch(
      `An encoder takes one tensor of strings, or one of INT32 or INT64 token ids with any of a mask, token types and positions. This one takes ${describe(inputs)}.`,
    );
  }
  checkTokenizer(settings, takesStrings);

  const batching = batchingOf(main, inputs, model.maxBatchSize);
  const { fixedLength } = batching;
  const maxLength = settings.max_length ?? fixedLength ?? defaultMaxLength;
  if (fixedLength && maxLength > fixedLength) {
    throw mismatch(`max_length is ${maxLength}, but the model takes ${describeTensor(main)}.`);
  }
  const isPerToken = ({ shape }: TensorSpec): boolean =>
    !takesStrings && shape.length === main.shape.length + 1 && shape.at(-2) !== 1;
  return {
    ...batching,
    inputs,
    takesStrings,
    maxLength,
    ...readingOf(settings, model, isPerToken),
  };
}

function roleOf({ name, datatype }: TensorSpec): Role {
  if (datatype === 'BYTES') return 'text';
  return rolesByName.find(([pattern]) => pattern.test(name))?.[1] ?? 'ids';
}

function checkTokenizer(settings: EmbedSettings, takesStrings: boolean): void {
  const { tokenizer } = settings;
  if (takesStrings && settings.long_text === 'truncate') {
    throw mismatch('It takes raw strings, which Conch cannot cut by tokens. Remove "long_text".');
  }
  if (tokenizer === undefined) {
    if (!takesStrings) throw mismatch('It takes token ids, so it needs a "tokenizer".');
    if (settings.max_length) throw mismatch('"max_length" needs a "tokenizer" to count with.');
  } else if (!existsSync(tokenizer)) {
    throw mismatch(`Its tokenizer, ${basename(tokenizer)}, does not exist.`);
  }
}

function batchingOf(
  { role, shape }: TensorSpec & { role: Role },
  inputs: EncoderPlan['inputs'],
  maxBatchSize: number | undefined,
): Batching {
  const fixed = (length = -1): number | undefined => (length > 0 ? length : undefined);
  const fixedRows = role === 'ids' && shape.length === 1 ? 1 : fixed(shape[0]);
  const fixedLength = role === 'ids' ? fixed(shape.at(-1)) : undefined;
  return {
    maxRows: fixedRows ?? (maxBatchSize || defaultMaxRows),
    fixedRows,
    fixedLength,
    mixesLengths: role === 'text' || inputs.some((input) => input.role === 'mask'),
  };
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

function mismatch(message: string): ConchError {
  return new ConchError('model_mismatch', message);
}
