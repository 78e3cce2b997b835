// The shortest decimal that reads back as a given float, by Giulietti's Schubfach method: scale the
// float and both ends of its rounding interval by a power of ten, so that the interval holds at
// least one integer and at most one multiple of ten, and take the multiple if there is one.
import { binaryExponent, decimalExponent, multiplyHigh, powerHigh, powerLow } from './powers';

/** The power of ten that goes with the digits that `shortestDigits` last gave. */
export let shortestPower = 0;

/**
 * For the float `significand` × 2^`exponent`, which is `asymmetric` if the float below it is nearer
 * than the one above. Only a double is `wide`. The digits may end in zeros.
 */
export function shortestDigits(significand: u64, exponent: i32, asymmetric: bool, wide: bool): u64 {
  const power = inline.always(decimalExponent(exponent, asymmetric));
  const shift = exponent + binaryExponent(-power) + 1;
  const high = powerHigh(-power);
  const low: u64 = wide ? powerLow(-power) : 0;
  shortestPower = power;

  // All in quarters. An odd significand loses ties, so its interval leaves out the ends.
  const quarters = significand << 2;
  const odd = significand & 1;
  const value = inline.always(scale(quarters << shift, high, low, wide));
  const least =
    inline.always(scale((quarters - 2 + u64(asymmetric)) << shift, high, low, wide)) + odd;
  const most = inline.always(scale((quarters + 2) << shift, high, low, wide)) - odd;

  // Which candidate wins is as good as random, so none of this branches.
  const below = value >> 2;
  const nearest = (value + 1 + (below & 1)) >> 2;
  const inside = select<u64>(below + 1, nearest, nearest << 2 < least);
  const round = 10 * (wide ? most / 40 : (most * 0xcccccccd) >> 37);
  return select<u64>(round, inside, i32(round << 2 >= least) & i32(below >= 10));
}

/** The product with the power rounded up. Its lowest bit is set if a fraction was cut off. */
function scale(value: u64, high: u64, low: u64, wide: bool): u64 {
  if (!wide) {
    const factor = high + 1;
    const product = (factor >> 32) * value + (((factor & 0xffffffff) * value) >> 32);
    return (product >> 32) | u64(u32(product) > 1);
  }
  const carried = inline.always(multiplyHigh(low + 1, value));
  const fraction = high * value + carried;
  return (inline.always(multiplyHigh(high, value)) + u64(fraction < carried)) | u64(fraction > 1);
}
