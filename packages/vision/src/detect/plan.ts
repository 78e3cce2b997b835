import type { ImageSettings } from '@conch/core/settings';
import type { Signature, TensorSpec } from '@conch/tensor';
import { type ImageRecipe, type ImageSpec, photoInput, planImageInput } from '../image/spec.ts';
import type { KeypointShape } from './decoder.ts';
import { checkExtraInput, type ExtraInput } from './extra-inputs.ts';
import { type Head, otherHead } from './heads.ts';
import { matchOutputs, presetMismatch } from './match.ts';
import { type PresetName, presets } from './presets.ts';
import type { Mismatch } from './shapes.ts';
import { readExportMetadata } from './ultralytics.ts';

export interface DetectSettings {
  preset: PresetName;
  boxes?: 'pixels' | 'normalized' | undefined;
  labels?: readonly string[] | undefined;
  keypoints?: KeypointShape | undefined;
  image: ImageSettings;
}

/** What a worker needs to read one model's replies. */
export interface Decoding {
  preset: PresetName;
  /** The names of the outputs, in the order of their roles. */
  outputs: readonly string[];
  /** The first one's shape in the metadata. */
  declaredShape: readonly number[] | undefined;
  /** Whether boxes come as fractions of the input tensor, rather than as its pixels. */
  normalized: boolean;
  labelCount: number;
  keypoints: KeypointShape | undefined;
}

/** A model's settings, checked against its metadata. Plain data, so it can be sent to a worker. */
export interface Detector {
  image: ImageSpec;
  /** Inputs beside the photo, for `fillExtraInput`. */
  extraInputs: TensorSpec[];
  /** Only those to ask the server for. */
  outputs: TensorSpec[];
  /** Whether the outputs have a batch dimension, by which a call's photos can be told apart. */
  batched: boolean;
  decoding: Decoding;
  /** Empty if none were given. A model that picks classes itself may name one past the end. */
  labels: readonly string[];
}

export interface DetectorModel extends Signature {
  optionalInputs?: readonly string[];
  parameters?: readonly (readonly [string, string])[];
}

/** The ids from 0 to 90 that none of COCO's 80 classes has. */
const unusedCocoIds = [0, 12, 26, 29, 30, 45, 66, 68, 69, 71, 83];

/** Throws `model_mismatch` if the model is not what its settings say. */
export function planDetector(settings: DetectSettings, model: DetectorModel): Detector {
  const preset = presets[settings.preset];
  const exported = readExportMetadata(preset.head && model.parameters);
  const { input, extraInputs } = matchInputs(settings.preset, model, exported.head);
  const recipe = recipeFor(settings, input, model);
  const size = exported.size ?? recipe.size;
  const image = planImageInput(input, { ...recipe, size }, settings.image);
  const labels = labelsFor(settings, model);
  const known = { labelCount: labels.length, keypoints: settings.keypoints ?? exported.keypoints };
  const expected = { ...known, size: image.size };
  const outputs = Object.values(matchOutputs(settings.preset, model.outputs, expected).roles);
  const decoding = {
    ...known,
    preset: settings.preset,
    outputs: outputs.map(({ name }) => name),
    declaredShape: outputs[0]?.shape,
    normalized: settings.boxes === 'normalized',
  };
  const batched = outputs.some(({ shape }) => shape.length > 2);
  return { image, extraInputs, outputs, batched, decoding, labels };
}

function matchInputs(name: PresetName, model: DetectorModel, head: Head | undefined) {
  const preset = presets[name];
  const required = model.inputs.filter((input) => !model.optionalInputs?.includes(input.name));
  const extraInputs = model.inputs.filter((input) =>
    preset.extraInputs?.includes(input.name as ExtraInput),
  );
  const isUnfilled = (input: TensorSpec): boolean => !extraInputs.includes(input);
  try {
    if (head && head !== preset.head) throw otherHead(head, 'its metadata says that it is');
    if (required.filter(isUnfilled).some((input) => input.name === 'orig_target_sizes'))
      throw otherHead('rtdetr', 'it takes orig_target_sizes, like');
    extraInputs.forEach(checkExtraInput);
  } catch (error) {
    throw presetMismatch(name, error as Mismatch);
  }
  const inputs = model.inputs.filter(isUnfilled);
  return { input: photoInput({ ...model, inputs }, 'A detector'), extraInputs };
}

function recipeFor(
  { preset, image }: DetectSettings,
  input: TensorSpec,
  { outputs }: Signature,
): ImageRecipe {
  const { resize, ...recipe } = presets[preset].image;
  // Ultralytics resizes with OpenCV, and the rest of the DETR family with Pillow.
  if (preset === 'rtdetr' && outputs.length === 1) return { ...recipe, antialias: false };
  if (!resize) return recipe;
  // DETR learnt from photos of every shape, so an export of one size is given them stretched.
  const hasSize = image.size !== undefined || input.shape.slice(-3).some((side) => side > 3);
  const fit = image.fit ?? (hasSize ? 'stretch' : 'none');
  return fit === 'none' ? { ...recipe, resize } : { ...recipe, fit };
}

function labelsFor({ preset, labels }: DetectSettings, { outputs }: Signature): readonly string[] {
  const { cocoIdColumns, labels: usual = [] } = presets[preset];
  if (labels?.length !== 80 || !outputs.some(({ shape }) => shape.at(-1) === (cocoIdColumns ?? 0)))
    return labels ?? usual;
  return unusedCocoIds.reduce((names, id) => names.toSpliced(id, 0, String(id)), labels);
}
