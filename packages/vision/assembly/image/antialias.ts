// Pillow's resampling of 8-bit pixels, rounding and clamping where it does. A pixel's weights add up
// to 2^22, and some may be negative.

const precision = 22;
const half = 1 << (precision - 1);

/** Two swizzles, which widen pixels 0 and 1, then 2 and 3, to R R G G B B in 16 bits. */
const pairs = memory.data(32, 16);
memory.fill(pairs, 0x80, 32);
for (let byte = 0; byte < 12; byte++) {
  const pixel = byte / 3;
  store<u8>(pairs + 16 * (pixel >> 1) + 4 * (byte % 3) + 2 * (pixel & 1), byte);
}

/**
 * The horizontal pass. For each of `count` pixels, `taps` holds a byte offset from `row`, a number
 * of groups of four pixels from there, and each group's weights. Dot products take 16 bits, so a
 * group has the four weights without their low bytes, and then those four bytes.
 */
export function filterRow(row: usize, taps: usize, count: i32, out: usize): void {
  const firstPair = v128.load(pairs);
  const secondPair = v128.load(pairs, 16);
  const rounding = v128.load32_splat(memory.data<i32>([half]));
  for (const end = out + count * 3; out < end; out += 3) {
    let pixel = row + load<i32>(taps);
    const last = taps + 8 + load<i32>(taps, 4) * 16;
    let high = i32x4.splat(0);
    let low = rounding;
    taps += 8;
    do {
      const bytes = v128.load(pixel);
      const first = i8x16.swizzle(bytes, firstPair);
      const second = i8x16.swizzle(bytes, secondPair);
      high = i32x4.add(high, weigh(first, second, taps));
      low = i32x4.add(low, weigh(first, second, taps + 8));
      pixel += 12;
      taps += 16;
    } while (taps < last);
    const sum = i32x4.add(i32x4.shl(high, 8), low);
    const words = descale(sum, sum);
    // The fourth value means nothing. The next store covers it.
    v128.store32_lane(out, i8x16.narrow_i16x8_u(words, words), 0);
  }
}

/** The vertical pass: `count` values from filtered rows. Each of `rows` taps is an address and a weight. */
export function filterColumns(taps: usize, rows: i32, count: i32, out: usize): void {
  const last = taps + rows * 8;
  const rounding = v128.load32_splat(memory.data<i32>([half]));
  for (let at = 0; at < count; at += 16) {
    let first = rounding;
    let second = rounding;
    let third = rounding;
    let fourth = rounding;
    for (let tap = taps; tap < last; tap += 8) {
      const left = v128.load8x8_u(load<usize>(tap) + at);
      const right = v128.load8x8_u(load<usize>(tap) + at, 8);
      const weight = v128.load32_splat(tap, 4);
      first = i32x4.add(first, i32x4.mul(i32x4.extend_low_i16x8_u(left), weight));
      second = i32x4.add(second, i32x4.mul(i32x4.extend_high_i16x8_u(left), weight));
      third = i32x4.add(third, i32x4.mul(i32x4.extend_low_i16x8_u(right), weight));
      fourth = i32x4.add(fourth, i32x4.mul(i32x4.extend_high_i16x8_u(right), weight));
    }
    v128.store(out + at, i8x16.narrow_i16x8_u(descale(first, second), descale(third, fourth)));
  }
}

/** Copies `count` pixels that lie `step` bytes apart, as a turned photo's do, into a packed row. */
export function packRow(row: usize, step: isize, count: i32, out: usize): void {
  for (const end = out + count * 3; out < end; out += 3, row += step)
    store<u32>(out, load<u32>(row));
}

function weigh(first: v128, second: v128, weights: usize): v128 {
  return i32x4.add(
    i32x4.dot_i16x8_s(first, v128.load32_splat(weights)),
    i32x4.dot_i16x8_s(second, v128.load32_splat(weights, 4)),
  );
}

function descale(left: v128, right: v128): v128 {
  return i16x8.narrow_i32x4_s(i32x4.shr_s(left, precision), i32x4.shr_s(right, precision));
}
