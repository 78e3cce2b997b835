// Decimal text to numbers with no error at all, however long the text. Slow, and seldom needed.

/** The fraction bits and the least normal exponent of each float narrower than a double. */
const narrowFormats = { FP16: [10, -14], BF16: [7, -126], FP32: [23, -126] } as const;

/** More digits than any value halfway between two narrow floats has. */
const digitsThatMatter = 200;

/** The magnitude of a JSON number as `digits` × 10^`exponent`, without zeros at either end. */
function decompose(text: string): { digits: string; exponent: number } {
  const [mantissa = '', power = '0'] = text.split(/e/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  const all = (whole + fraction).replace(/^-?0*/, '');
  let end = all.length;
  while (all[end - 1] === '0') end--;
  return {
    digits: all.slice(0, end),
    exponent: Number(power) - fraction.length + all.length - end,
  };
}

/** A JSON number's value if it is whole (`2.0` and `1e3` are) and has at most 20 digits. */
export function exactInteger(text: string): bigint | undefined {
  const { digits, exponent } = decompose(text);
  if (digits === '') return 0n;
  if (exponent < 0 || digits.length + exponent > 20) return undefined;
  const magnitude = BigInt(digits) * 10n ** BigInt(exponent);
  return text.startsWith('-') ? -magnitude : magnitude;
}

/**
 * A double that rounds to the same narrow float as the JSON number does. The nearest double may
 * fall exactly halfway between two floats though the text does not; it is then moved to the text's side.
 */
export function doubleToNarrow(text: string, datatype: keyof typeof narrowFormats): number {
  const value = Number(text);
  const [fractionBits, leastExponent] = narrowFormats[datatype];
  const magnitude = Math.abs(value);
  const halfStep = Math.max(Math.floor(Math.log2(magnitude)), leastExponent) - fractionBits - 1;
  const halfSteps = magnitude / 2 ** halfStep;
  if (halfSteps % 2 !== 1) return value;

  const { digits, exponent } = decompose(text);
  const kept = digits.slice(0, digitsThatMatter);
  const power = exponent + digits.length - kept.length;
  const written = scale(BigInt(kept), power, -halfStep);
  const halfway = scale(BigInt(halfSteps), -power, halfStep);
  if (written === halfway && kept === digits) return value;
  return value * (written < halfway ? 1 - 2 ** -40 : 1 + 2 ** -40);
}

/** Applies only positive powers: the other side of a comparison takes the negative ones. */
function scale(value: bigint, tens: number, twos: number): bigint {
  return (value * 10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
}
