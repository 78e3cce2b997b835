// Pillow's resampling of 8-bit pixels, rounding and clamping where it does. A pixel's weights add up
// to 2^22, and some may be negative. Both passes blend whole lines, which fills every lane: rows for
// the vertical pass, and the columns of a transposed band for the horizontal one.
//
// A span is a number of pairs of taps, and then for each pair: two lines' addresses, their weights
// without the low bytes, and those bytes. A dot product takes both lines, but only 16 bits of a weight.

const precision = 22;
const half = memory.data<i32>([1 << (precision - 1)]);
const pairBytes = 16;

/** Writes `count` values, each the weighted sum of those in the same place on a span's lines. */
export function blendLines(span: usize, count: i32, out: usize): void {
  const pairCount = load<i32>(span);
  if (pairCount === 2) blendFourLines(span + 4, count, out);
  else blendPairs(span + 4, pairCount, count, out);
}

/** The same for each of `spans` that lie end to end, to lines that are `stride` bytes apart. */
export function blendBand(span: usize, spans: i32, count: i32, out: usize, stride: i32): void {
  for (const end = out + spans * stride; out < end; out += stride) {
    blendLines(span, count, out);
    span += 4 + load<i32>(span) * pairBytes;
  }
}

/** Copies `count` pixels, from `step` bytes apart to `outStep` apart. The byte after each is overwritten. */
export function copyPixels(from: usize, step: isize, count: i32, out: usize, outStep: i32): void {
  for (const end = out + count * outStep; out < end; out += outStep, from += step)
    store<u32>(out, load<u32>(from));
}

function blendPairs(pairs: usize, pairCount: i32, count: i32, out: usize): void {
  const last = pairs + pairCount * pairBytes;
  const rounding = v128.load32_splat(half);
  for (let at = 0; at < count; at += 16) {
    let first = rounding;
    let second = rounding;
    let third = rounding;
    let fourth = rounding;
    for (let pair = pairs; pair < last; pair += pairBytes) {
      const leftA = v128.load8x8_u(load<usize>(pair) + at);
      const rightA = v128.load8x8_u(load<usize>(pair) + at, 8);
      const leftB = v128.load8x8_u(load<usize>(pair, 4) + at);
      const rightB = v128.load8x8_u(load<usize>(pair, 4) + at, 8);
      const high = v128.load32_splat(pair, 8);
      const low = v128.load32_splat(pair, 12);
      first = i32x4.add(first, weighPair(zipLow(leftA, leftB), high, low));
      second = i32x4.add(second, weighPair(zipHigh(leftA, leftB), high, low));
      third = i32x4.add(third, weighPair(zipLow(rightA, rightB), high, low));
      fourth = i32x4.add(fourth, weighPair(zipHigh(rightA, rightB), high, low));
    }
    v128.store(out + at, i8x16.narrow_i16x8_u(descale(first, second), descale(third, fourth)));
  }
}

/** A bicubic enlargement has four taps, which fit in registers. */
function blendFourLines(pairs: usize, count: i32, out: usize): void {
  const lineA = load<usize>(pairs);
  const lineB = load<usize>(pairs, 4);
  const highAB = v128.load32_splat(pairs, 8);
  const lowAB = v128.load32_splat(pairs, 12);
  const lineC = load<usize>(pairs, 16);
  const lineD = load<usize>(pairs, 20);
  const highCD = v128.load32_splat(pairs, 24);
  const lowCD = v128.load32_splat(pairs, 28);
  const rounding = v128.load32_splat(half);
  for (let at = 0; at < count; at += 8) {
    const a = v128.load8x8_u(lineA + at);
    const b = v128.load8x8_u(lineB + at);
    const c = v128.load8x8_u(lineC + at);
    const d = v128.load8x8_u(lineD + at);
    const left = inline.always(weigh(zipLow(a, b), zipLow(c, d), highAB, highCD, lowAB, lowCD));
    const right = inline.always(weigh(zipHigh(a, b), zipHigh(c, d), highAB, highCD, lowAB, lowCD));
    const words = descale(i32x4.add(left, rounding), i32x4.add(right, rounding));
    v128.store64_lane(out + at, i8x16.narrow_i16x8_u(words, words), 0);
  }
}

function weigh(ab: v128, cd: v128, highAB: v128, highCD: v128, lowAB: v128, lowCD: v128): v128 {
  const high = i32x4.add(i32x4.dot_i16x8_s(ab, highAB), i32x4.dot_i16x8_s(cd, highCD));
  const low = i32x4.add(i32x4.dot_i16x8_s(ab, lowAB), i32x4.dot_i16x8_s(cd, lowCD));
  return i32x4.add(i32x4.shl(high, 8), low);
}

function weighPair(ab: v128, high: v128, low: v128): v128 {
  return i32x4.add(i32x4.shl(i32x4.dot_i16x8_s(ab, high), 8), i32x4.dot_i16x8_s(ab, low));
}

function zipLow(a: v128, b: v128): v128 {
  return i16x8.shuffle(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

function zipHigh(a: v128, b: v128): v128 {
  return i16x8.shuffle(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

function descale(left: v128, right: v128): v128 {
  return i16x8.narrow_i32x4_s(i32x4.shr_s(left, precision), i32x4.shr_s(right, precision));
}
