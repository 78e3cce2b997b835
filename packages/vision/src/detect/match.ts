import { ConchError } from '@conch/core';
import type { TensorSpec } from '@conch/tensor';
import type { Decoder, Expectation } from './decoder.ts';
import { type PresetName, presets } from './presets.ts';
import { Mismatch } from './shapes.ts';
import { likelyFamily, loneTable } from './table.ts';
import { indexedRows } from './variants.ts';

interface Match<T> {
  decoder: Decoder;
  /** Whether the model leaves overlapping boxes for us to suppress. */
  nms: boolean;
  /** The outputs that the decoder reads, by role. */
  roles: Record<string, T>;
}

/** How a preset reads these outputs. Throws `model_mismatch` if it cannot. */
export function matchOutputs<T extends TensorSpec>(
  preset: PresetName,
  outputs: readonly T[],
  expected: Expectation,
): Match<T> {
  try {
    return match(preset, outputs, expected);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    // The guess ignores the labels, since they may be as wrong as the preset.
    const other = likelyPreset(outputs, { ...expected, labelCount: 0 });
    throw presetMismatch(
      preset,
      error,
      other && other !== preset ? `It looks like ${other}: try preset: ${other}.` : undefined,
    );
  }
}

/** `guess` is the advice for a mismatch that has none of its own. */
export function presetMismatch(preset: PresetName, mismatch: Mismatch, guess?: string): ConchError {
  const problem = `The model does not fit the ${preset} preset: ${mismatch.message}.`;
  const fix = mismatch.fix ?? guess;
  return new ConchError('model_mismatch', fix ? `${problem} ${fix}` : problem);
}

function match<T extends TensorSpec>(
  name: PresetName,
  outputs: readonly T[],
  expected: Expectation,
): Match<T> {
  const preset = presets[name];
  const variant = preset.variants?.find(({ applies }) => applies(outputs, expected));
  const { decoder, nms } = variant ?? preset;
  return { decoder, nms, roles: decoder.match(outputs, expected) };
}

function likelyPreset(outputs: readonly TensorSpec[], expected: Expectation): string | undefined {
  const query = queryPreset(outputs, expected);
  if (query) return query;
  // Most 2-D outputs pass several presets' checks, so only a stock export's shape earns a guess.
  const table = loneTable(outputs);
  if (indexedRows.applies(outputs, expected)) return 'yolov7';
  const names = table ? [likelyFamily(table, expected.size)] : (['end2end', 'centerface'] as const);
  return names.find((name) => name && fits(name, outputs, expected));
}

/** For outputs of logits and boxes. DETR has 100 queries, and its successors have 300. */
export function queryPreset(
  outputs: readonly TensorSpec[],
  expected: Expectation,
): PresetName | undefined {
  if (!fits('rfdetr', outputs, expected)) return undefined;
  if (outputs.some(({ name }) => name === 'dets')) return 'rfdetr';
  return outputs.some(({ shape }) => shape.at(-2) === 100 || shape.at(-1) === 92)
    ? 'detr'
    : 'rtdetr';
}

export function fits(
  preset: PresetName,
  outputs: readonly TensorSpec[],
  expected: Expectation,
): boolean {
  try {
    match(preset, outputs, expected);
    return true;
  } catch (error) {
    if (error instanceof Mismatch) return false;
    throw error;
  }
}
