// Nearly every element of a large reply is an FP32 that needs no exponent. One product, a little
// short of exact, finds its digits; the few that lie too near a boundary go the general way.
import { zero } from './format';
import { binaryExponent, decimalExponent, powerHigh } from './powers';
import { spreadDigits } from './write-number';

/** The exponents of the last bit, for values from 2^-19 up to 2^24. */
const leastExponent = -42;
const greatestExponent = 0;
/** Twice what the product may lack, as a 32-bit fraction. */
const maxError: u32 = 1 << 17;

/** Writes the FP32 with these bits, which have no sign. Gives the end of its text, or 0 if it declines. */
export function writeSingle(to: usize, bits: u32): usize {
  const exponent = i32(bits >> 23) - 150;
  const fraction = bits & 0x7fffff;
  if (exponent < leastExponent || exponent > greatestExponent || fraction === 0) return 0;

  // With 40 bits after the point, in units of the last digit but one: the gap to the next float,
  // which is from 0.1 to 1, and the value.
  const power = inline.always(decimalExponent(exponent, false));
  const tens = -power - 1;
  const gap =
    inline.always(powerHigh(tens)) >> (23 - inline.always(binaryExponent(tens)) - exponent);
  const value = gap * (fraction | 0x800000);

  // A whole number within half a gap makes the last digit needless.
  const rest = u32(value >> 8);
  const slack = i32(gap >> 9) - abs(i32(rest));
  const tenths = u64(rest) * 10 + 0x80000000;
  if (u32(slack) + maxError < 2 * maxError || u32(tenths) + 10 * maxError < 20 * maxError) return 0;
  const short = u64(slack > 0);
  const leading = inline.always(spreadDigits((value + (short << 39)) >> 40));
  return inline.always(layOutNine(to, leading, (tenths >> 32) & (short - 1), 9 + power));
}

/** Writes nine digits with `point` of them before the dot, without needless zeros at either end. */
function layOutNine(to: usize, leading: u64, last: u64, point: i32): usize {
  const first = min(i32(ctz(leading)) >> 3, point - 1);
  const whole = point - first;
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const dotLane = i8x16.splat(i8(whole));
  // A true comparison is -1, an index below zero selects 0, and a dot is two less than "0".
  const isDot = i8x16.eq(lanes, dotLane);
  const order = i8x16.add(i8x16.add(lanes, i8x16.splat(i8(first))), i8x16.gt_s(lanes, dotLane));
  const digits = i8x16.swizzle(i64x2(leading, last), v128.or(order, isDot));
  const base = i8x16.add(i8x16.splat(i8(zero)), i8x16.add(isDot, isDot));
  v128.store(to, i8x16.add(digits, base));
  return to + max(32 - clz(i8x16.bitmask(i8x16.gt_s(digits, i8x16.splat(0)))), whole);
}
