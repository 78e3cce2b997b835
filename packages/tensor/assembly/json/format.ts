// The kinds of element, numbered as in src/json/kernels.ts. Any other is an unsigned integer.
export const boolKind = 0;
export const signedKind = 2;
export const floatKind = 3;

/** Infinity, in a float of `width` bytes: every bit of the exponent set. */
export function infinityBits(width: i32, fractionBits: i32): u64 {
  return signBit(width) - ((1 as u64) << fractionBits);
}

export function signBit(width: i32): u64 {
  return (1 as u64) << (8 * width - 1);
}

export function exponentBias(width: i32, fractionBits: i32): i32 {
  return (1 << (8 * width - fractionBits - 2)) - 1;
}

// Text as it loads from memory, first character lowest.
export const trueText: u64 = 0x65757274;
export const falseText: u64 = 0x65736c6166;
export const nanText: u64 = 0x4e614e;
export const infinityText: u64 = 0x7974696e69666e49;

export const space = 0x20;
export const quote = 0x22;
export const plus = 0x2b;
export const comma = 0x2c;
export const minus = 0x2d;
export const dot = 0x2e;
export const zero = 0x30;
export const letterE = 0x65;
