// Node 20 has no Float16Array, so the two 16-bit float formats are converted here.

const single = new Float32Array(1);
const singleBits = new Uint32Array(single.buffer);

export function fromFp16(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  if (exponent === 0) return sign * fraction * 2 ** -24;
  if (exponent === 0x1f) return fraction ? Number.NaN : sign * Number.POSITIVE_INFINITY;
  singleBits[0] = ((exponent + 112) << 23) | (fraction << 13);
  return sign * (single[0] as number);
}

export function fromBf16(bits: number): number {
  singleBits[0] = bits << 16;
  return single[0] as number;
}

export function toFp16(value: number): number {
  return toSixteenBits(value, 10, 15);
}

export function toBf16(value: number): number {
  return toSixteenBits(value, 7, 127);
}

/** Rounds once, to the nearest and ties to even. Going through FP32 would round twice. */
function toSixteenBits(value: number, fractionBits: number, bias: number): number {
  const infinity = (2 * bias + 1) << fractionBits;
  if (Number.isNaN(value)) return infinity | (1 << (fractionBits - 1));
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const magnitude = Math.abs(value);
  if (magnitude >= 2 ** (bias + 1)) return sign | infinity;

  const exponent = Math.max(Math.floor(Math.log2(magnitude)), 1 - bias);
  const steps = magnitude * 2 ** (fractionBits - exponent);
  const nearest = Math.round(steps);
  const rounded = nearest - steps === 0.5 ? nearest & ~1 : nearest;
  // The significand's leading bit carries into the exponent field, which also covers subnormals.
  return sign | (((exponent + bias - 1) << fractionBits) + rounded);
}
