// Each reader stores 8 bytes at `to`, and gives the end of its text, or 0 if it declines.
import {
  exponentBias,
  falseText,
  infinityBits,
  infinityText,
  minus,
  nanText,
  quote,
  signBit,
  trueText,
} from './format';
import { nearestFloat } from './nearest';
import { cut, digits, power, readDecimal } from './read-decimal';

export function readBoolean(at: usize, to: usize): usize {
  const isTrue = load<u32>(at) === trueText;
  store<u64>(to, u64(isTrue));
  if (isTrue) return at + 4;
  return (load<u64>(at) & 0xffffffffff) === falseText ? at + 5 : 0;
}

export function readInteger(at: usize, to: usize, width: i32, signed: bool): usize {
  const negative = load<u8>(at) === minus;
  const end = inline.always(readDecimal(at + usize(negative)));
  if (!end || cut) return 0;

  let magnitude = digits;
  let tens = magnitude ? power : 0;
  for (; tens < 0 && magnitude % 10 === 0; tens++) magnitude /= 10;
  for (; tens > 0 && magnitude <= u64.MAX_VALUE / 10; tens--) magnitude *= 10;
  const half = inline.always(signBit(width));
  const limit = signed ? half - u64(!negative) : select<u64>(0, 2 * half - 1, negative);
  store<u64>(to, select<u64>(0 - magnitude, magnitude, negative));
  return tens === 0 && magnitude <= limit ? end : 0;
}

export function readFloat(at: usize, to: usize, width: i32, fractionBits: i32): usize {
  const negative = load<u8>(at) === minus;
  const end = inline.always(readDecimal(at + usize(negative)));
  if (!end) return readNonFinite(at, to, width, fractionBits);

  const bias = inline.always(exponentBias(width, fractionBits));
  const bits = inline.always(nearestFloat(digits, power, cut, fractionBits, bias));
  store<u64>(to, bits | (u64(negative) << (8 * width - 1)));
  return bits < inline.always(infinityBits(width, fractionBits)) ? end : 0;
}

function readNonFinite(at: usize, to: usize, width: i32, fractionBits: i32): usize {
  const quoted = load<u8>(at) === quote;
  if (quoted) at++;
  const infinity = infinityBits(width, fractionBits);
  if ((load<u64>(at) & 0xffffff) === nanText) {
    store<u64>(to, infinity | ((1 as u64) << (fractionBits - 1)));
    at += 3;
  } else {
    const negative = load<u8>(at) === minus;
    if (negative) at++;
    if (load<u64>(at) !== infinityText) return 0;
    store<u64>(to, negative ? infinity | signBit(width) : infinity);
    at += 8;
  }
  if (!quoted) return at;
  return load<u8>(at) === quote ? at + 1 : 0;
}
