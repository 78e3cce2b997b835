// OpenCV's INTER_LINEAR for 8-bit pixels, truncating where it does. A pair of weights is two
// 16-bit numbers that add up to 2048.

/**
 * The horizontal pass, which leaves 16-bit values scaled by 128. Each of `count` taps is a byte
 * offset from `row`, then the weights of that pixel and of the one `step` bytes on.
 */
export function sampleRow(row: usize, step: isize, taps: usize, count: i32, out: usize): void {
  const nextRow = row + step;
  for (const end = taps + count * 8; taps < end; taps += 16, out += 12) {
    const a = load<i32>(taps);
    const b = load<i32>(taps, 8);
    const near = v128.load32_lane(row + b, v128.load32_zero(row + a), 1);
    const far = v128.load32_lane(nextRow + b, v128.load32_zero(nextRow + a), 1);
    const pairs = i8x16.shuffle(near, far, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    const first = i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(pairs), v128.load32_splat(taps, 4));
    const second = i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(pairs), v128.load32_splat(taps, 12));
    const both = i16x8.narrow_i32x4_s(i32x4.shr_s(first, 4), i32x4.shr_s(second, 4));
    // Each pixel carries a fourth value that means nothing. The next store covers it.
    v128.store64_lane(out, both, 0);
    v128.store64_lane(out, both, 1, 6);
  }
}

/** The vertical pass: `count` values from two sampled rows, back to 8 bits. */
export function blendRows(
  upper: usize,
  lower: usize,
  upperWeight: i32,
  lowerWeight: i32,
  count: i32,
  out: usize,
): void {
  const upperEven = i32x4.splat(upperWeight);
  const upperOdd = i32x4.splat(upperWeight << 16);
  const lowerEven = i32x4.splat(lowerWeight);
  const lowerOdd = i32x4.splat(lowerWeight << 16);
  const half = i16x8.splat(2);
  for (const end = out + count; out < end; out += 8, upper += 16, lower += 16) {
    const above = v128.load(upper);
    const below = v128.load(lower);
    // WebAssembly cannot multiply for the top 16 bits alone, so dots stand in. Added as 16-bit
    // lanes, the products' low halves carry nothing over, which truncates each as OpenCV does.
    const even = i16x8.add(
      i32x4.dot_i16x8_s(above, upperEven),
      i32x4.dot_i16x8_s(below, lowerEven),
    );
    const odd = i16x8.add(i32x4.dot_i16x8_s(above, upperOdd), i32x4.dot_i16x8_s(below, lowerOdd));
    const sum = i16x8.shuffle(i32x4.shr_u(even, 16), odd, 0, 9, 2, 11, 4, 13, 6, 15);
    const values = i16x8.shr_u(i16x8.add(sum, half), 2);
    v128.store64_lane(out, i8x16.narrow_i16x8_u(values, values), 0);
  }
}
