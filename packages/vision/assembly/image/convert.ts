// Four RGB pixels are twelve values: three vectors, whatever the layout. For each vector, `plan`
// holds a swizzle that picks its bytes, four gains and four biases. The vectors are stored `spread`
// bytes apart, and the next three `advance` bytes on. A `step` of 0 repeats the same four pixels.

export function convertToFp32(
  plan: usize,
  pixels: usize,
  step: usize,
  count: i32,
  out: usize,
  spread: usize,
  advance: usize,
): void {
  convert<f32>(plan, pixels, step, count, out, spread, advance);
}

export function convertToFp16(
  plan: usize,
  pixels: usize,
  step: usize,
  count: i32,
  out: usize,
  spread: usize,
  advance: usize,
): void {
  convert<u16>(plan, pixels, step, count, out, spread, advance);
}

export function convertToUint8(
  plan: usize,
  pixels: usize,
  step: usize,
  count: i32,
  out: usize,
  spread: usize,
  advance: usize,
): void {
  convert<u8>(plan, pixels, step, count, out, spread, advance);
}

function convert<Element>(
  plan: usize,
  pixels: usize,
  step: usize,
  count: i32,
  out: usize,
  spread: usize,
  advance: usize,
): void {
  const firstPick = v128.load(plan);
  const firstGain = v128.load(plan, 16);
  const firstBias = v128.load(plan, 32);
  const secondPick = v128.load(plan, 48);
  const secondGain = v128.load(plan, 64);
  const secondBias = v128.load(plan, 80);
  const thirdPick = v128.load(plan, 96);
  const thirdGain = v128.load(plan, 112);
  const thirdBias = v128.load(plan, 128);
  for (let left = count; left > 0; left -= 4, pixels += step, out += advance) {
    const bytes = v128.load(pixels);
    inline.always(put<Element>(out, i8x16.swizzle(bytes, firstPick), firstGain, firstBias));
    inline.always(
      put<Element>(out + spread, i8x16.swizzle(bytes, secondPick), secondGain, secondBias),
    );
    inline.always(
      put<Element>(out + 2 * spread, i8x16.swizzle(bytes, thirdPick), thirdGain, thirdBias),
    );
  }
}

function put<Element>(to: usize, levels: v128, gain: v128, bias: v128): void {
  if (sizeof<Element>() === 1) {
    const words = i16x8.narrow_i32x4_u(levels, levels);
    v128.store32_lane(to, i8x16.narrow_i16x8_u(words, words), 0);
  } else {
    const values = f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(levels), gain), bias);
    if (sizeof<Element>() === 4) v128.store(to, values);
    else v128.store64_lane(to, toHalves(values), 0);
  }
}

// V8 would rebuild a literal vector at each use, which costs more than loading it.
const halfConstants = memory.data<i32>([15 << 23, 0xfff, 0x7c00]);

/** Four finite floats as FP16, rounded to the nearest and ties to even, in the low 64 bits. */
function toHalves(values: v128): v128 {
  // Multiplying by 2^-112 moves the exponent to FP16's bias, subnormals included.
  const bits = f32x4.mul(f32x4.abs(values), v128.load32_splat(halfConstants));
  const odd = i32x4.shr_u(i32x4.shl(bits, 18), 31);
  const almostHalf = v128.load32_splat(halfConstants, 4);
  const rounded = i32x4.shr_u(i32x4.add(i32x4.add(bits, odd), almostHalf), 13);
  const sign = i32x4.shl(i32x4.shr_u(values, 31), 15);
  const infinity = v128.load32_splat(halfConstants, 8);
  const halves = v128.or(i32x4.min_s(rounded, infinity), sign);
  return i16x8.narrow_i32x4_u(halves, halves);
}
