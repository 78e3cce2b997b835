// Pillow's resampling of 8-bit pixels, rounding and clamping where it does. A pixel's weights add up
// to 2^22, and some may be negative.

const precision = 22;
const half = 1 << (precision - 1);

/**
 * The horizontal pass. For each of `count` pixels, `taps` holds a byte offset from `row`, a number
 * of pixels that lie `step` bytes apart from there, and their weights.
 */
export function filterRow(row: usize, step: isize, taps: usize, count: i32, out: usize): void {
  for (const end = out + count * 3; out < end; out += 3) {
    let pixel = row + load<i32>(taps);
    const last = taps + 8 + load<i32>(taps, 4) * 4;
    let sum = i32x4.splat(half);
    for (taps += 8; taps < last; taps += 4, pixel += step) {
      sum = i32x4.add(sum, i32x4.mul(widen(pixel), v128.load32_splat(taps)));
    }
    // The fourth value means nothing. The next store covers it.
    storeLevels(out, sum);
  }
}

/** The vertical pass: `count` values from filtered rows. Each of `rows` taps is an address and a weight. */
export function filterColumns(taps: usize, rows: i32, count: i32, out: usize): void {
  const last = taps + rows * 8;
  for (let at = 0; at < count; at += 4) {
    let sum = i32x4.splat(half);
    for (let tap = taps; tap < last; tap += 8) {
      sum = i32x4.add(sum, i32x4.mul(widen(load<usize>(tap) + at), v128.load32_splat(tap, 4)));
    }
    storeLevels(out + at, sum);
  }
}

function widen(bytes: usize): v128 {
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(bytes)));
}

function storeLevels(out: usize, sum: v128): void {
  const levels = i32x4.shr_s(sum, precision);
  const words = i16x8.narrow_i32x4_s(levels, levels);
  v128.store32_lane(out, i8x16.narrow_i16x8_u(words, words), 0);
}
