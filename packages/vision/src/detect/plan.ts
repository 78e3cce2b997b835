import type { DetectSettings } from '@conch/core/settings';
import type { Signature, TensorSpec } from '@conch/tensor';
import { type ImageSpec, photoInput, planImageInput } from '../image/spec.ts';
import { matchOutputs } from './match.ts';
import { type PresetName, presets } from './presets.ts';

/** What a worker needs to read one model's replies. */
export interface Decoding {
  preset: PresetName;
  /** The names of the outputs, in the order of their roles. */
  outputs: readonly string[];
  /** Whether boxes come as fractions of the input tensor, rather than as its pixels. */
  normalized: boolean;
  labelCount: number;
}

/** A model's settings, checked against its metadata. Plain data, so it can be sent to a worker. */
export interface Detector {
  image: ImageSpec;
  /** Only those to ask the server for. */
  outputs: TensorSpec[];
  decoding: Decoding;
  /** Empty if none were given. A model that picks classes itself may name one past the end. */
  labels: readonly string[];
}

/** Throws `model_mismatch` if the model is not what its settings say. */
export function planDetector(settings: DetectSettings, signature: Signature): Detector {
  const preset = presets[settings.preset];
  const image = planImageInput(photoInput(signature, 'A detector'), preset.image, settings.image);
  const labels = settings.labels ?? preset.labels ?? [];
  const expected = { size: image.size, labelCount: labels.length };
  const outputs = Object.values(matchOutputs(settings.preset, signature.outputs, expected));
  const decoding = {
    preset: settings.preset,
    outputs: outputs.map(({ name }) => name),
    normalized: settings.boxes === 'normalized',
    labelCount: labels.length,
  };
  return { image, outputs, decoding, labels };
}
