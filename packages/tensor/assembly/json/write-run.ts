import {
  boolKind,
  comma,
  exponentBias,
  falseText,
  floatKind,
  infinityBits,
  infinityText,
  minus,
  nanText,
  quote,
  signBit,
  signedKind,
  trueText,
  zero,
} from './format';
import { shortestDigits, shortestPower } from './shortest';
import { writeDecimal, writeUnsigned } from './write-number';
import { writeSingle } from './write-single';

/** Writes the elements from `from` to `end`, each followed by a comma. Gives the end of the text. */
export function writeRun(
  kind: i32,
  width: i32,
  fractionBits: i32,
  from: usize,
  end: usize,
  to: usize,
): usize {
  if (kind !== floatKind) return writeWholeNumbers(kind, width, from, end, to);
  // Each copy of the loop is compiled for its own constants.
  if (width === 8) return inline.always(writeFloats(8, 52, from, end, to));
  if (width === 4) return inline.always(writeFloats(4, 23, from, end, to));
  return inline.always(writeFloats(2, fractionBits, from, end, to));
}

function writeWholeNumbers(kind: i32, width: i32, from: usize, end: usize, to: usize): usize {
  const spare = 64 - 8 * width;
  for (; from < end; from += width) {
    const bits = load<u64>(from) << spare;
    if (kind === boolKind) {
      store<u64>(to, select(trueText, falseText, bits !== 0));
      to += select(4, 5, bits !== 0);
    } else {
      const negative = kind === signedKind && i64(bits) < 0;
      store<u8>(to, minus);
      to = writeUnsigned(to + usize(negative), select<u64>(0 - bits, bits, negative) >> spare);
    }
    store<u8>(to++, comma);
  }
  return to;
}

function writeFloats(width: i32, fractionBits: i32, from: usize, end: usize, to: usize): usize {
  const sign = inline.always(signBit(width));
  const infinity = inline.always(infinityBits(width, fractionBits));
  const bias = inline.always(exponentBias(width, fractionBits)) + fractionBits;
  const leadingBit = (1 as u64) << fractionBits;

  for (; from < end; from += width) {
    const bits = load<u64>(from);
    const negative = (bits & sign) !== 0;
    const magnitude = bits & (sign - 1);
    store<u8>(to, minus);
    const quick: usize =
      width === 4 ? inline.always(writeSingle(to + usize(negative), u32(magnitude))) : 0;
    if (quick) to = quick;
    else if (magnitude === 0) to = writeZero(to, negative);
    else if (magnitude >= infinity) to = writeNonFinite(to, negative, magnitude > infinity);
    else {
      const field = i32(magnitude >> fractionBits);
      const fraction = magnitude & (leadingBit - 1);
      const significand = select<u64>(fraction | leadingBit, fraction, field);
      const asymmetric = fraction === 0 && field > 1;
      const exponent = max(field, 1) - bias;
      const digits = inline.always(shortestDigits(significand, exponent, asymmetric, width === 8));
      to = inline.always(writeDecimal(to + usize(negative), digits, shortestPower, width === 8));
    }
    store<u8>(to++, comma);
  }
  return to;
}

/** Python reads -0 as an integer, which has no sign, so it is written "-0.0". */
function writeZero(to: usize, negative: bool): usize {
  store<u32>(to, negative ? 0x302e302d : zero);
  return to + (negative ? 4 : 1);
}

function writeNonFinite(to: usize, negative: bool, nan: bool): usize {
  store<u8>(to++, quote);
  if (negative && !nan) store<u8>(to++, minus);
  store<u64>(to, nan ? nanText : infinityText);
  to += nan ? 3 : 8;
  store<u8>(to, quote);
  return to + 1;
}
