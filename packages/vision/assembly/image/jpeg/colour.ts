// Chroma upsampling and YCbCr to RGB, rounding where libjpeg does.

/** For each of the two vectors that eight pixels fill: what it picks from red and green, and from blue. */
const picks = memory.data(4 * 16, 16);
for (let byte = 0; byte < 32; byte++) {
  const pick = picks + 32 * (byte >> 4) + (byte & 15);
  const channel = byte % 3;
  store<u8>(pick, channel < 2 ? 8 * channel + byte / 3 : 0x80);
  store<u8>(pick, channel < 2 ? 0x80 : byte / 3, 16);
}

/**
 * libjpeg's "fancy" upsampling of `count` samples. Each new one is three parts its own sample and one part the
 * neighbour on its side, first between the rows `near` and `far` and then along them. Unless
 * it is subsampled `vertically`, they are one row. The byte before each row and the one after it are overwritten.
 */
export function upsampleChroma(
  near: usize,
  far: usize,
  count: usize,
  vertically: bool,
  out: usize,
): void {
  repeatEdges(near, count);
  repeatEdges(far, count);
  // The rounding alternates, so that it has no bias.
  const leftHalf = i16x8.splat(vertically ? 8 : 4);
  const rightHalf = i16x8.splat(vertically ? 7 : 8);
  for (const end = near + count; near < end; near += 8, far += 8, out += 16) {
    const own = triple(between(near, far));
    const left = i16x8.add(i16x8.add(own, between(near - 1, far - 1)), leftHalf);
    const right = i16x8.add(i16x8.add(own, between(near + 1, far + 1)), rightHalf);
    v128.store(out, v128.or(i16x8.shr_u(left, 4), i16x8.shl(i16x8.shr_u(right, 4), 8)));
  }
}

function repeatEdges(row: usize, count: usize): void {
  store<u8>(row - 1, load<u8>(row));
  store<u8>(row + count, load<u8>(row + count - 1));
}

function between(near: usize, far: usize): v128 {
  return i16x8.add(triple(v128.load8x8_u(near)), v128.load8x8_u(far));
}

function triple(values: v128): v128 {
  return i16x8.add(i16x8.add(values, values), values);
}

// R = Y + 1.402 Cr, G = Y - 0.34414 Cb - 0.71414 Cr and B = Y + 1.772 Cb. These are the factors'
// fractional parts. V8 would rebuild a literal vector at each use, and keeps one that was loaded.
const factors = memory.data<i16>([128, 13173, -7471, 0, -22554, 18734, -32768, 0], 16);

/** Turns `count` pixels of Y, Cb and Cr into packed RGB, eight at a time. */
export function yccToRgb(luma: usize, cbRow: usize, crRow: usize, count: usize, out: usize): void {
  const centre = v128.load16_splat(factors);
  const toRed = v128.load16_splat(factors, 2);
  const toBlue = v128.load16_splat(factors, 4);
  const toGreen = v128.load32_splat(factors, 8);
  const half = v128.load32_splat(factors, 12);
  const firstPicks = v128.load(picks);
  const secondPicks = v128.load(picks, 16);
  const thirdPicks = v128.load(picks, 32);
  const fourthPicks = v128.load(picks, 48);

  for (const end = luma + count; luma < end; luma += 8, cbRow += 8, crRow += 8, out += 24) {
    const y = v128.load8x8_u(luma);
    const cb = i16x8.sub(v128.load8x8_u(cbRow), centre);
    const cr = i16x8.sub(v128.load8x8_u(crRow), centre);
    const low = i32x4.dot_i16x8_s(i16x8.shuffle(cb, cr, 0, 8, 1, 9, 2, 10, 3, 11), toGreen);
    const high = i32x4.dot_i16x8_s(i16x8.shuffle(cb, cr, 4, 12, 5, 13, 6, 14, 7, 15), toGreen);
    const greenPart = i16x8.narrow_i32x4_s(
      i32x4.shr_s(i32x4.add(low, half), 16),
      i32x4.shr_s(i32x4.add(high, half), 16),
    );
    const r = i16x8.add(i16x8.add(y, cr), i16x8.q15mulr_sat_s(cr, toRed));
    const g = i16x8.add(i16x8.sub(y, cr), greenPart);
    const b = i16x8.add(i16x8.add(y, i16x8.add(cb, cb)), i16x8.q15mulr_sat_s(cb, toBlue));
    const rg = i8x16.narrow_i16x8_u(r, g);
    const bb = i8x16.narrow_i16x8_u(b, b);
    v128.store(out, v128.or(i8x16.swizzle(rg, firstPicks), i8x16.swizzle(bb, secondPicks)));
    v128.store(out, v128.or(i8x16.swizzle(rg, thirdPicks), i8x16.swizzle(bb, fourthPicks)), 16);
  }
}
