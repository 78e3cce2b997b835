import type { Datatype } from '@conch/tensor';

/** The values that become black and white. */
export type Range = readonly [number, number];

const floats: ReadonlySet<Datatype> = new Set(['FP16', 'BF16', 'FP32', 'FP64']);

/** Colours have a customary scale. One channel may hold anything, such as metres or class numbers. */
export function defaultRange(
  datatype: Datatype,
  channels: number,
  values: ArrayLike<number>,
): Range {
  if (datatype === 'BOOL') return [0, 1];
  if (datatype === 'UINT8') return [0, 255];
  if (channels > 1) return [0, floats.has(datatype) ? 1 : datatype === 'UINT16' ? 65_535 : 255];
  const [min, max] = rangeOf(values);
  // Stretching an empty mask's probabilities would show its noise as a find.
  return min >= 0 && max <= 1 ? [0, 1] : [min, max];
}

/** From the least finite value to the greatest. If they are equal, it is white when above zero. */
export function rangeOf(values: ArrayLike<number>): Range {
  let [min, max] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let index = 0; index < values.length; index++) {
    const value = values[index] as number;
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  if (min < max) return [min, max];
  return [0, max > 0 ? max : 1];
}
