// The float nearest to a decimal, after Eisel and Lemire: one 64-bit product gives its leading bits,
// which settle the rounding unless they lie next to a tie. It rounds once, at the float's own width.
import { binaryExponent, greatestPower, leastPower, multiplyHigh, powerHigh } from './powers';

/** Above every float's infinity, so that one comparison finds this and an overflow. */
const undecided: u64 = u64.MAX_VALUE;

/** The bits of `digits` × 10^`power`, where `cut` says that more digits followed the first 19. */
export function nearestFloat(
  digits: u64,
  power: i32,
  cut: bool,
  fractionBits: i32,
  bias: i32,
): u64 {
  if (digits === 0 || power < leastPower) return 0;
  if (power > greatestPower) return undecided;
  const spare = i32(clz(digits));
  const product = inline.always(multiplyHigh(digits << spare, inline.always(powerHigh(power))));
  // The true product is less than 2 above this one, and cut digits add less than 16.
  const scale = inline.always(binaryExponent(power)) + 1 - spare;
  const bits = inline.always(round(product, scale, select(18, 2, cut), fractionBits, bias));
  return bits !== undecided || cut ? bits : breakTie(digits, power, fractionBits, bias);
}

/**
 * Rounds a value from `leading` up to `leading + maxError`, times 2^`scale`. With no error, a tie goes
 * to the even float. `leading` has 63 or 64 bits.
 */
function round(leading: u64, scale: i32, maxError: i32, fractionBits: i32, bias: i32): u64 {
  const exponent = max(scale + 62 + i32(leading >> 63), 1 - bias);
  const dropped = exponent - fractionBits - scale;
  if (dropped > 64) return dropped > 65 || leading < undecided - maxError ? 0 : undecided;

  const half = (1 as u64) << (dropped - 1);
  const rest = leading & (2 * half - 1);
  if (half - rest < u64(maxError)) return undecided;
  const kept = (leading >> (dropped - 1)) >> 1;
  // The significand's leading bit carries into the exponent field, which also covers subnormals.
  return (
    (u64(exponent + bias - 1) << fractionBits) + kept + u64(rest > half - (kept & u64(!maxError)))
  );
}

/** Settles a decimal that is a 64-bit integer times a power of two, as every short tie is. */
function breakTie(digits: u64, power: i32, fractionBits: i32, bias: i32): u64 {
  let fives = power;
  for (; fives < 0 && digits % 5 === 0; fives++) digits /= 5;
  for (; fives > 0 && digits <= u64.MAX_VALUE / 5; fives--) digits *= 5;
  if (fives !== 0) return undecided;
  const spare = i32(clz(digits));
  return round(digits << spare, power - spare, 0, fractionBits, bias);
}
