import { ConchError } from '@conch/core';
import type { ImageSettings } from '@conch/core/settings';
import { describeTensor, elementWidth, type Signature, type TensorSpec } from '@conch/tensor';
import { largestResult } from './resize-rule.ts';
import type { Size } from './size.ts';

export type { Size };

/** Settings that are off unless a recipe names them. */
type Refinement = 'crop_ratio' | 'crop_offset' | 'resize' | 'antialias' | 'filter' | 'convert_rgb';

/** How a family of models expects its photos: a default for every other image setting. */
export interface ImageRecipe
  extends Required<Omit<ImageSettings, Refinement>>,
    Pick<ImageSettings, Refinement> {
  /** How the family's own code turns side × scale into whole pixels. */
  rounding: 'truncate' | 'half-even';
  /** Where the model leaves its sides open, they are padded only up to a multiple of this. */
  stride?: number;
}

/** A recipe, settled against one model's input. Plain data, so it can be sent to a worker. */
export interface ImageSpec extends Omit<ImageRecipe, 'stride'> {
  name: string;
  datatype: 'FP32' | 'FP16' | 'UINT8';
  layout: 'CHW' | 'HWC';
  batched: boolean;
  /** Each side of the tensor is a multiple of this, up to `size` unless `fit` is none. A fixed side is its own step. */
  step: Size;
  /** No photo gives a larger tensor. */
  maxByteLength: number;
}

const normalizing = ['scale', 'mean', 'std'] as const;
const unnormalized: Pick<ImageRecipe, (typeof normalizing)[number]> = {
  scale: 1,
  mean: [0, 0, 0],
  std: [1, 1, 1],
};

/** Settles how photos become `input`, or throws `model_mismatch` to say why they cannot. */
export function planImageInput(
  input: TensorSpec,
  recipe: ImageRecipe,
  overrides: ImageSettings,
): ImageSpec {
  const { name, datatype } = input;
  if (datatype !== 'FP32' && datatype !== 'FP16' && datatype !== 'UINT8') {
    throw mismatch(input, 'cannot take a photo, which must be FP32, FP16 or UINT8');
  }
  const needless = normalizing.find((key) => overrides[key] !== undefined);
  if (datatype === 'UINT8' && needless) {
    throw mismatch(input, `takes raw values from 0 to 255, so image.${needless} cannot apply`);
  }

  const { layout, batched, declared } = readShape(input);
  const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
  const { stride, ...settings }: ImageRecipe = { ...recipe, ...Object.fromEntries(given) };
  const { fit, resize } = settings;
  const inapplicable = {
    crop_ratio: fit !== 'crop' || resize,
    crop_offset: fit !== 'crop',
    resize: fit !== 'crop' && fit !== 'none',
    size: fit === 'none',
  };
  for (const [key] of given) {
    if (!inapplicable[key as keyof typeof inapplicable]) continue;
    const feeding = fit === 'crop' ? 'image.resize' : `fit: ${fit}`;
    throw mismatch(input, `is fed with ${feeding}, so image.${key} cannot apply`);
  }

  const { size, step, pixels } =
    fit === 'none'
      ? sidesOfResized(input, declared, settings)
      : sidesOfFitted(input, declared, { size: settings.size, stride }, overrides);
  return {
    ...settings,
    ...(datatype === 'UINT8' && unnormalized),
    name,
    datatype,
    layout,
    batched,
    size,
    step,
    maxByteLength: 3 * pixels * elementWidth[datatype],
  };
}

/** `pixels` is the most that a tensor can have. */
type Sides = Pick<ImageSpec, 'size' | 'step'> & { pixels: number };

function sidesOfFitted(
  input: TensorSpec,
  declared: Size,
  wanted: Pick<ImageRecipe, 'size' | 'stride'>,
  overrides: ImageSettings,
): Sides {
  const size = { ...declared };
  const step = { ...declared };
  for (const side of ['width', 'height'] as const) {
    if (declared[side] < 0) {
      step[side] = wanted.stride ?? wanted.size[side];
      size[side] = Math.ceil(wanted.size[side] / step[side]) * step[side];
    } else if (overrides.size && overrides.size[side] !== declared[side]) {
      const asked = `image.size asks for ${overrides.size[side]}`;
      throw mismatch(input, `has a fixed ${side} of ${declared[side]}, but ${asked}`);
    }
  }
  return { size, step, pixels: size.width * size.height };
}

function sidesOfResized(input: TensorSpec, declared: Size, { resize }: ImageSettings): Sides {
  if (declared.width > 0 || declared.height > 0) {
    throw mismatch(input, 'has a fixed side, but fit: none gives each photo a size of its own');
  }
  const largest = resize && largestResult(resize);
  if (largest) return { ...largest, step: { width: 1, height: 1 } };
  throw mismatch(
    input,
    'is fed with fit: none, which needs an image.resize that bounds both sides',
  );
}

/** A model's one required input. `kind` names such a model in the refusal, as in "A detector". */
export function photoInput(
  { inputs, optionalInputs = [] }: Signature & { optionalInputs?: readonly string[] },
  kind: string,
): TensorSpec {
  const required = inputs.filter(({ name }) => !optionalInputs.includes(name));
  const [input, ...others] = required.length > 0 ? required : inputs;
  if (input && others.length === 0) return input;
  const given = inputs.map(describeTensor).join(', ') || 'none';
  throw new ConchError(
    'model_mismatch',
    `${kind} takes one input, the photo, but the model takes ${given}.`,
  );
}

/** The shape of one photo's tensor. */
export function imageShape({ layout, batched }: ImageSpec, { width, height }: Size): number[] {
  const shape = layout === 'CHW' ? [3, height, width] : [height, width, 3];
  return batched ? [1, ...shape] : shape;
}

function readShape(input: TensorSpec): Pick<ImageSpec, 'layout' | 'batched'> & { declared: Size } {
  const { shape } = input;
  const batched = shape.length === 4;
  if ((!batched && shape.length !== 3) || shape.includes(0)) {
    throw mismatch(input, 'is not shaped like a photo: [N,3,H,W] or [N,H,W,3], N being optional');
  }
  if (batched && Math.abs(shape[0] as number) !== 1) {
    throw mismatch(input, `has a fixed batch of ${shape[0]}, but each call carries one photo`);
  }
  const [first, middle, last] = shape.slice(-3) as [number, number, number];
  // An export may leave even the channels open. Those come first, unless the last is plainly them.
  if (first === 3 || (first < 0 && last !== 3 && last !== 1 && last !== 4)) {
    return { layout: 'CHW', batched, declared: { width: last, height: middle } };
  }
  if (last === 3) return { layout: 'HWC', batched, declared: { width: middle, height: first } };
  throw mismatch(input, 'does not have 3 colour channels, either before or after its sides');
}

function mismatch(input: TensorSpec, problem: string): ConchError {
  return new ConchError('model_mismatch', `The input ${describeTensor(input)} ${problem}.`);
}
