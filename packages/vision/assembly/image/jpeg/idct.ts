// The inverse DCT, to 8, 4, 2 or 1 samples a side. libjpeg rounds only at the end of
// each pass, so one matrix product for each pass gives exactly its samples.
import { rankOf } from './block';

// A row for each of the first samples, and a column for each frequency. The other samples mirror them.
// biome-ignore format: a matrix
const eight = arrange(memory.data(64, 16), memory.data<i32>([
  8192, 11363, 10703, 9633, 8192, 6437, 4433, 2260,
  8192, 9633, 4433, -2259, -8192, -11362, -10704, -6436,
  8192, 6437, -4433, -11362, -8192, 2261, 10704, 9633,
  8192, 2260, -10703, -6436, 8192, 9633, -4433, -11363,
]), 4);
// biome-ignore format: a matrix
const four = arrange(memory.data(64, 16), memory.data<i32>([
  16384, 20995, 15137, 7373, 0, -4926, -6270, -4176,
  16384, 8697, -15137, -17799, 0, 11893, 6270, -1730,
  16384, -8697, -15137, 17799, 0, -11893, 6270, 1730,
  16384, -20995, 15137, -7373, 0, 4926, -6270, 4176,
]), 4);
// biome-ignore format: a matrix
const two = arrange(memory.data(64, 16), memory.data<i32>([
  32768, 29692, 0, -10426, 0, 6967, 0, -5906,
  32768, -29692, 0, 10426, 0, -6967, 0, 5906,
]), 2);

/** A vector for each pair of frequencies, with a lane for each sample. Negated, so that 32768 fits. */
function arrange(weights: usize, matrix: usize, rows: i32): usize {
  for (let at = 0; at < 8 * rows; at++) {
    const rank = rankOf(at & 7);
    const offset = 16 * (rank >> 1) + 4 * (at >> 3) + 2 * (rank & 1);
    store<i16>(weights + offset, -load<i32>(matrix + 4 * at));
  }
  return weights;
}

/** Dequantizes a block into `side` rows of samples, and zeroes the coefficients that it reads. */
export function idct(block: usize, quant: usize, side: i32, out: usize, stride: i32): void {
  if (side === 8) toSamples<u64>(block, quant, out, stride);
  else if (side === 4) toSamples<u32>(block, quant, out, stride);
  else if (side === 2) toSamples<u16>(block, quant, out, stride);
  else {
    const level = (((load<i16>(block) as i32) * load<i16>(quant) + 4) >> 3) + 128;
    store<u8>(out, min(max(level, 0), 255));
  }
}

/**
 * The pass down the columns. `left04` holds the vertical frequencies 0 and 4 of the block's first four
 * columns, and so on. A row and its mirror share their even frequencies, and differ in the sign of the
 * odd ones. `Row` is as wide as a row of samples, and makes a function for each size.
 */
function toSamples<Row>(block: usize, quant: usize, out: usize, stride: i32): void {
  const side = sizeof<Row>() as i32;
  const weights = side === 8 ? eight : side === 4 ? four : two;
  const shift = side === 8 ? 11 : side === 4 ? 12 : 13;
  // V8 would rebuild a literal vector at each use, and keeps a computed one in a register.
  const one = v128.load32_splat(memory.data<i32>([1]));
  const half = i32x4.shl(one, shift - 1);
  const levelShift = i32x4.add(i32x4.shl(one, shift + 14), i32x4.shl(one, shift + 6));
  const left04 = dequantize(block, quant);
  const right04 = dequantize(block + 16, quant + 16);
  const left26 = dequantize(block + 32, quant + 32);
  const right26 = dequantize(block + 48, quant + 48);
  const left13 = dequantize(block + 64, quant + 64);
  const right13 = dequantize(block + 80, quant + 80);
  const left57 = dequantize(block + 96, quant + 96);
  const right57 = dequantize(block + 112, quant + 112);

  let mirror = out + (side - 1) * stride;
  for (let lane = weights; lane < weights + 2 * side; lane += 4, out += stride, mirror -= stride) {
    const by04 = v128.load32_splat(lane);
    const by26 = v128.load32_splat(lane, 16);
    const by13 = v128.load32_splat(lane, 32);
    const by57 = v128.load32_splat(lane, 48);
    const leftEven = i32x4.sub(half, weigh(left04, by04, left26, by26));
    const rightEven = i32x4.sub(half, weigh(right04, by04, right26, by26));
    const leftOdd = weigh(left13, by13, left57, by57);
    const rightOdd = weigh(right13, by13, right57, by57);
    const upper = descale(i32x4.sub(leftEven, leftOdd), i32x4.sub(rightEven, rightOdd), shift);
    const lower = descale(i32x4.add(leftEven, leftOdd), i32x4.add(rightEven, rightOdd), shift);
    inline.always(writeRow<Row>(upper, weights, levelShift, shift + 7, out));
    inline.always(writeRow<Row>(lower, weights, levelShift, shift + 7, mirror));
  }
}

/** The pass along one row, with a lane for each sample. */
function writeRow<Row>(row: v128, weights: usize, levelShift: v128, shift: i32, out: usize): void {
  const at04 = i32x4.shuffle(row, row, 0, 0, 0, 0);
  const at26 = i32x4.shuffle(row, row, 1, 1, 1, 1);
  const at13 = i32x4.shuffle(row, row, 2, 2, 2, 2);
  const at57 = i32x4.shuffle(row, row, 3, 3, 3, 3);
  const even = i32x4.sub(levelShift, weigh(at04, v128.load(weights), at26, v128.load(weights, 16)));
  const odd = weigh(at13, v128.load(weights, 32), at57, v128.load(weights, 48));
  const first = i32x4.sub(even, odd);
  const mirrored = i32x4.add(even, odd);
  const last = sizeof<Row>() === 8 ? i32x4.shuffle(mirrored, mirrored, 3, 2, 1, 0) : first;
  const levels = descale(first, last, shift);
  const samples = i8x16.narrow_i16x8_u(levels, levels);
  if (sizeof<Row>() === 8) v128.store64_lane(out, samples, 0);
  else if (sizeof<Row>() === 4) v128.store32_lane(out, samples, 0);
  else v128.store16_lane(out, samples, 0);
}

/** Dequantizes eight coefficients, and zeroes them for the next block. */
function dequantize(block: usize, quant: usize): v128 {
  const values = i16x8.mul(v128.load(block), v128.load(quant));
  v128.store(block, i32x4.splat(0));
  return values;
}

function weigh(first: v128, firstWeights: v128, second: v128, secondWeights: v128): v128 {
  return i32x4.add(
    i32x4.dot_i16x8_s(first, firstWeights),
    i32x4.dot_i16x8_s(second, secondWeights),
  );
}

function descale(low: v128, high: v128, shift: i32): v128 {
  return i16x8.narrow_i32x4_s(i32x4.shr_s(low, shift), i32x4.shr_s(high, shift));
}
