import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { ConchError } from '@conch/core';
import { describeTensor, type Signature, type TensorSpec } from '@conch/tensor';

export interface InputSettings {
  tokenizer?: string | undefined;
  max_length?: number | undefined;
  long_text: 'refuse' | 'truncate';
}

export type Role = 'text' | 'ids' | 'mask' | 'types' | 'positions';

/** How texts may share a call. */
export interface Batching {
  maxRows: number;
  /** Padding included. */
  maxTokens: number;
  /** Set when the model takes this many texts and no fewer. */
  fixedRows: number | undefined;
  /** Set when the model takes this many tokens and no fewer. */
  fixedLength: number | undefined;
  /** Without a mask, a model would read padding as text. */
  mixesLengths: boolean;
}

/** What the settings and the model's metadata say, together, about feeding an encoder. */
export interface InputPlan extends Batching {
  inputs: (TensorSpec & { role: Role })[];
  takesStrings: boolean;
  /** False if it takes one text's tokens, with no batch dimension. */
  isBatched: boolean;
  maxLength: number;
}

export type Encoder = Signature & { maxBatchSize: number | undefined };

const defaultMaxLength = 512;
/** For a model whose first dimension is free, and whose server states no limit. */
const defaultMaxRows = 64;

const rolesByName: [RegExp, Role][] = [
  [/mask/i, 'mask'],
  [/type|segment/i, 'types'],
  [/position/i, 'positions'],
];

/** `maxTokens` is the most that a call holds. */
export function planInputs(settings: InputSettings, model: Encoder, maxTokens: number): InputPlan {
  const inputs = model.inputs.map((spec) => ({ ...spec, role: roleOf(spec) }));
  const [main, ...others] = inputs.filter(({ role }) => role === 'text' || role === 'ids');
  const takesStrings = main?.role === 'text';
  const fits = takesStrings
    ? inputs.length === 1
    : /INT(32|64)$/.test(main?.datatype ?? '') &&
      inputs.every(({ shape }) => shape.length === main?.shape.length);
  if (!main || others.length > 0 || !fits || ![1, 2].includes(main.shape.length)) {
    throw mismatch(
      `An encoder takes one tensor of strings, or one of INT32 or INT64 token ids with any of a mask, token types and positions. This one takes ${inputs.map(describeTensor).join(', ')}.`,
    );
  }
  checkTokenizer(settings, takesStrings);

  const fixed = (length = -1): number | undefined => (length > 0 ? length : undefined);
  const isBatched = takesStrings || main.shape.length === 2;
  const fixedRows = isBatched ? fixed(main.shape[0]) : 1;
  const fixedLength = takesStrings ? undefined : fixed(main.shape.at(-1));
  const maxLength = settings.max_length ?? fixedLength ?? defaultMaxLength;
  if (fixedLength && maxLength > fixedLength) {
    throw mismatch(`max_length is ${maxLength}, but the model takes ${describeTensor(main)}.`);
  }
  return {
    inputs,
    takesStrings,
    isBatched,
    maxLength,
    maxRows: fixedRows ?? (model.maxBatchSize || defaultMaxRows),
    maxTokens,
    fixedRows,
    fixedLength,
    mixesLengths: takesStrings || inputs.some(({ role }) => role === 'mask'),
  };
}

function roleOf({ name, datatype }: TensorSpec): Role {
  if (datatype === 'BYTES') return 'text';
  return rolesByName.find(([pattern]) => pattern.test(name))?.[1] ?? 'ids';
}

function checkTokenizer(settings: InputSettings, takesStrings: boolean): void {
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

export function mismatch(message: string): ConchError {
  return new ConchError('model_mismatch', message);
}
