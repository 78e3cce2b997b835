import { dot, letterE, minus, plus, zero } from './format';
import { tenTo } from './powers';

// What `readDecimal` last read: `digits` × 10^`power`, which is `cut` if it had over 19 digits.
export let digits: u64 = 0;
export let power = 0;
export let cut = false;

function digitAt(at: usize): u32 {
  return u32(load<u8>(at)) - zero;
}

/** Reads a JSON number that has no sign. Gives its end, or 0 if it is not well formed. */
export function readDecimal(start: usize): usize {
  let at = start;
  let value: u64 = 0;
  for (; digitAt(at) < 10; at++) value = value * 10 + digitAt(at);
  if (at === start || (at - start > 1 && digitAt(start) === 0)) return 0;
  let count = i32(at - start);
  power = 0;

  if (load<u8>(at) === dot) {
    const fraction = ++at;
    // Sixteen at once: how many there are varies too much for a loop's exit to be predicted.
    const lanes = i8x16.sub(v128.load(at), i8x16.splat(i8(zero)));
    const run = ctz(~i8x16.bitmask(i8x16.lt_u(lanes, i8x16.splat(10))));
    if (run === 0) return 0;
    value = value * inline.always(tenTo(run)) + inline.always(joinDigits(alignRight(lanes, run)));
    for (at += run; digitAt(at) < 10; at++) value = value * 10 + digitAt(at);
    power = i32(fraction - at);
    count -= power;
  }
  digits = value;
  cut = false;
  if (count > 19) keepLeadingDigits(start, at);
  return (load<u8>(at) | 0x20) === letterE ? readExponent(at + 1) : at;
}

/** Moves the first `count` lanes to the end. An index below zero selects 0. */
function alignRight(lanes: v128, count: i32): v128 {
  const order = i8x16(-16, -15, -14, -13, -12, -11, -10, -9, -8, -7, -6, -5, -4, -3, -2, -1);
  return i8x16.swizzle(lanes, i8x16.add(order, i8x16.splat(i8(count))));
}

/** The number that sixteen digits spell. */
export function joinDigits(ones: v128): u64 {
  const twos = i16x8.shr_u(i16x8.mul(ones, i16x8.splat(10 * 256 + 1)), 8);
  const fours = i32x4.dot_i16x8_s(twos, i32x4.splat(0x10000 + 100));
  const eights = i32x4.dot_i16x8_s(
    i16x8.narrow_i32x4_u(fours, fours),
    i32x4.splat(0x10000 + 10_000),
  );
  const both = u64(i64x2.extract_lane(eights, 0));
  return (both & 0xffffffff) * 100_000_000 + (both >> 32);
}

/** Reads again, since the digits may have overflowed. */
function keepLeadingDigits(at: usize, end: usize): void {
  let value: u64 = 0;
  for (; at < end; at++) {
    if (load<u8>(at) === dot) continue;
    if (value < 1_000_000_000_000_000_000) value = value * 10 + digitAt(at);
    else {
      power++;
      if (digitAt(at) !== 0) cut = true;
    }
  }
  digits = value;
}

function readExponent(at: usize): usize {
  const negative = load<u8>(at) === minus;
  if (negative || load<u8>(at) === plus) at++;
  const start = at;
  let exponent = 0;
  // The cap is far beyond what the digits of one chunk could make up for.
  for (; digitAt(at) < 10; at++) exponent = min(exponent * 10 + i32(digitAt(at)), 10_000_000);
  power += negative ? -exponent : exponent;
  return at === start ? 0 : at;
}
