import type { ImageSettings } from '@conch/core/settings';
import type { Signature, TensorSpec } from '@conch/tensor';
import { type ImageSpec, photoInput, planImageInput } from '../image/spec.ts';
import { unsupportedHead } from './heads.ts';
import { matchOutputs, presetMismatch } from './match.ts';
import { type PresetName, presets } from './presets.ts';
import { readExportMetadata } from './ultralytics.ts';

export interface DetectSettings {
  preset: PresetName;
  boxes?: 'pixels' | 'normalized' | undefined;
  labels?: readonly string[] | undefined;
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
}

/** A model's settings, checked against its metadata. Plain data, so it can be sent to a worker. */
export interface Detector {
  image: ImageSpec;
  /** Only those to ask the server for. */
  outputs: TensorSpec[];
  /** Whether the outputs have a batch dimension, by which a call's photos can be told apart. */
  batched: boolean;
  decoding: Decoding;
  /** Empty if none were given. A model that picks classes itself may name one past the end. */
  labels: readonly string[];
}

interface DetectorModel extends Signature {
  optionalInputs?: readonly string[];
  parameters?: readonly (readonly [string, string])[];
}

/** Throws `model_mismatch` if the model is not what its settings say. */
export function planDetector(settings: DetectSettings, model: DetectorModel): Detector {
  const preset = presets[settings.preset];
  const exported = readExportMetadata((preset.readsMetadata && model.parameters) || []);
  if (exported.head)
    throw presetMismatch(
      settings.preset,
      unsupportedHead(exported.head, 'its metadata says that it is'),
    );
  const sizes = 'orig_target_sizes';
  if (model.inputs.some(({ name }) => name === sizes) && !model.optionalInputs?.includes(sizes))
    throw presetMismatch(settings.preset, unsupportedHead('rtdetr', `it takes ${sizes}, like`));
  const recipe = { ...preset.image, size: exported.size ?? preset.image.size };
  const image = planImageInput(photoInput(model, 'A detector'), recipe, settings.image);
  const labels = settings.labels ?? preset.labels ?? [];
  const expected = { size: image.size, labelCount: labels.length };
  const outputs = Object.values(matchOutputs(settings.preset, model.outputs, expected).roles);
  const decoding = {
    preset: settings.preset,
    outputs: outputs.map(({ name }) => name),
    declaredShape: outputs[0]?.shape,
    normalized: settings.boxes === 'normalized',
    labelCount: labels.length,
  };
  const batched = outputs.some(({ shape }) => shape.length > 2);
  return { image, outputs, batched, decoding, labels };
}
