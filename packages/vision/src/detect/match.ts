import { ConchError } from '@conch/core';
import type { TensorSpec } from '@conch/tensor';
import type { Expectation } from './decoder.ts';
import { type PresetName, presets } from './presets.ts';
import { itemShape, Mismatch } from './shapes.ts';
import { familyOf } from './table.ts';

/** The outputs that a preset reads, by role. Throws `model_mismatch` if they are not there. */
export function matchOutputs<T extends TensorSpec>(
  preset: PresetName,
  outputs: readonly T[],
  expected: Expectation,
): Record<string, T> {
  try {
    return presets[preset].decoder.match(outputs, expected);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    // Labels are set aside: they may have come with the wrong preset.
    const other = likelyPreset(outputs, { ...expected, labelCount: 0 });
    const fix = error.fix ?? (other && `It looks like ${other}: try preset: ${other}.`);
    const problem = `The model does not fit the ${preset} preset: ${error.message}.`;
    throw new ConchError('model_mismatch', fix ? `${problem} ${fix}` : problem);
  }
}

function likelyPreset(outputs: readonly TensorSpec[], expected: Expectation): string | undefined {
  // Nearly any table suits several presets, so a lone one must also have a stock export's sides.
  const [table, ...others] = outputs.filter((output) => itemShape(output, 2));
  const names =
    table && others.length === 0
      ? [familyOf(table, expected.size)]
      : (Object.keys(presets) as PresetName[]);
  return names.find((name) => name && fits(name, outputs, expected));
}

export function fits(
  preset: PresetName,
  outputs: readonly TensorSpec[],
  expected: Expectation,
): boolean {
  try {
    presets[preset].decoder.match(outputs, expected);
    return true;
  } catch (error) {
    if (error instanceof Mismatch) return false;
    throw error;
  }
}
