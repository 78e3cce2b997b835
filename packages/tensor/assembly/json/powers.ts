export const leastPower = -342;
export const greatestPower = 324;

/** The leading 128 bits of each power of ten, rounded down. src/json/kernels.ts fills it. */
export const powers = memory.data((greatestPower - leastPower + 1) * 16, 16);

export function powerHigh(power: i32): u64 {
  return load<u64>((power - leastPower) << 4, powers + 8);
}

export function powerLow(power: i32): u64 {
  return load<u64>((power - leastPower) << 4, powers);
}

/** floor(log2(10^power)), over the table's range. */
export function binaryExponent(power: i32): i32 {
  return (power * 1741647) >> 19;
}

/** floor(log10(2^exponent)), or that of three quarters of it. */
export function decimalExponent(exponent: i32, threeQuarters: bool): i32 {
  return (exponent * 1262611 - select(524031, 0, threeQuarters)) >> 22;
}

/** 10^power itself, up to 10^19. */
export function tenTo(power: i32): u64 {
  return powerHigh(power) >> (63 - binaryExponent(power));
}

/** The upper half of a 128-bit product, for which WebAssembly has no instruction. */
export function multiplyHigh(a: u64, b: u64): u64 {
  const aLow = a & 0xffffffff;
  const bLow = b & 0xffffffff;
  const first = (a >> 32) * bLow + ((aLow * bLow) >> 32);
  const second = aLow * (b >> 32) + (first & 0xffffffff);
  return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}
