// Finds each anchor's best class. The caller owns the memory and passes addresses into it.
// A score counts only if it is finite, and the first class wins a tie.

const stretchBytes: usize = 256;
/** How far outside 0..1 a score may be, as rounding and quantization leave some. */
const tolerance: f32 = 0.01;

let outlier: f32 = 0;

/** The finite score furthest outside 0..1 since the last call, or 0 if all were in range. */
export function takeOutlier(): f32 {
  const found = outlier;
  outlier = 0;
  return found;
}

function noteOutlier(score: f32): void {
  const distance = abs(score - 0.5);
  if (distance <= 0.5 + tolerance || distance === f32.POSITIVE_INFINITY) return;
  if (distance > abs(outlier - 0.5)) outlier = score;
}

/**
 * Folds `planes` runs of `anchors` scores, one run for each class from `firstClass` on, into the
 * running `best` (f32) and `classes` (i32). `best` starts at `floor`, and nearly every stretch of
 * scores is skipped for having none above that. Scores are compared as unsigned integers there,
 * which orders positive floats alike and makes negative ones large, so one test finds both.
 */
export function foldPlanes(
  scores: usize,
  planes: i32,
  anchors: i32,
  firstClass: i32,
  floor: f32,
  best: usize,
  classes: usize,
): void {
  const planeBytes = (anchors as usize) << 2;
  const floors = f32x4.splat(floor);
  for (let plane = 0; plane < planes; plane++, scores += planeBytes) {
    let at: usize = 0;
    for (; at + stretchBytes <= planeBytes; at += stretchBytes) {
      const next = scores + at;
      const first = inline.always(largestOfEight(next, floors));
      const second = inline.always(largestOfEight(next + 128, floors));
      if (v128.any_true(i32x4.gt_u(i32x4.max_u(first, second), floors)))
        foldStretch(next, firstClass + plane, best + at, classes + at);
    }
    foldEach(scores + at, planeBytes - at, firstClass + plane, best + at, classes + at);
  }
}

/** Lane by lane, over eight vectors and `floors`, as unsigned integers. */
function largestOfEight(at: usize, floors: v128): v128 {
  const a = i32x4.max_u(i32x4.max_u(floors, v128.load(at)), v128.load(at, 16));
  const b = i32x4.max_u(i32x4.max_u(a, v128.load(at, 32)), v128.load(at, 48));
  const c = i32x4.max_u(i32x4.max_u(b, v128.load(at, 64)), v128.load(at, 80));
  return i32x4.max_u(i32x4.max_u(c, v128.load(at, 96)), v128.load(at, 112));
}

/** The first of `count` values, from index `from` on, that is above `floor`. Otherwise `count`. */
export function nextAbove(values: usize, from: i32, count: i32, floor: f32): i32 {
  const floors = f32x4.splat(floor);
  for (; from < count; from += 4) {
    const above = i32x4.bitmask(f32x4.gt(v128.load(values + (from << 2)), floors));
    if (above !== 0) return min(from + ctz(above), count);
  }
  return count;
}

function foldStretch(scores: usize, label: i32, best: usize, classes: usize): void {
  for (let at: usize = 0; at < stretchBytes; at += 16) {
    if (v128.any_true(i32x4.gt_u(v128.load(scores + at), v128.load(best + at))))
      foldEach(scores + at, 16, label, best + at, classes + at);
  }
}

function foldEach(scores: usize, bytes: usize, label: i32, best: usize, classes: usize): void {
  for (let at: usize = 0; at < bytes; at += 4) {
    const score = load<f32>(scores + at);
    inline.always(noteOutlier(score));
    if (score > load<f32>(best + at) && score < f32.POSITIVE_INFINITY) {
      store<f32>(best + at, score);
      store<i32>(classes + at, label);
    }
  }
}

/**
 * Scores `count` rows of four box values, an objectness and `classCount` class scores: `best` gets
 * objectness times the top class score. A row whose objectness is not above `floor` gets 0 unread.
 * Without an objectness, it counts as 1.
 */
export function scoreRows(
  rows: usize,
  count: i32,
  classCount: i32,
  hasObjectness: bool,
  floor: f32,
  best: usize,
  classes: usize,
): void {
  const classBytes = (classCount as usize) << 2;
  const leadingBytes: usize = hasObjectness ? 20 : 16;
  for (
    let row = 0;
    row < count;
    row++, rows += leadingBytes + classBytes, best += 4, classes += 4
  ) {
    const objectness = hasObjectness ? load<f32>(rows, 16) : f32(1);
    inline.always(noteOutlier(objectness));
    const top = objectness > floor ? largest(rows + leadingBytes, classBytes) : f32(0);
    store<f32>(best, top > 0 ? objectness * top : 0);
    if (top > 0) store<i32>(classes, indexOf(rows + leadingBytes, top));
  }
}

/** The largest finite value, or 0 if none is positive. Notes any outlier. */
function largest(values: usize, bytes: usize): f32 {
  const infinity = f32x4.splat(f32.POSITIVE_INFINITY);
  let tops = f32x4.splat(0);
  let lows = f32x4.splat(0);
  let at: usize = 0;
  for (; at + 16 <= bytes; at += 16) {
    const next = v128.load(values + at);
    tops = f32x4.pmax(tops, v128.and(next, f32x4.lt(next, infinity)));
    lows = f32x4.pmin(lows, next);
  }
  if (v128.any_true(f32x4.lt(lows, f32x4.splat(-tolerance)))) {
    for (let each: usize = 0; each < at; each += 4) noteOutlier(load<f32>(values + each));
  }
  let top = max(
    max(f32x4.extract_lane(tops, 0), f32x4.extract_lane(tops, 1)),
    max(f32x4.extract_lane(tops, 2), f32x4.extract_lane(tops, 3)),
  );
  for (; at < bytes; at += 4) {
    const next = load<f32>(values + at);
    if (next > top && next < f32.POSITIVE_INFINITY) top = next;
    inline.always(noteOutlier(next));
  }
  inline.always(noteOutlier(top));
  return top;
}

function indexOf(values: usize, present: f32): i32 {
  let at = values;
  while (load<f32>(at) !== present) at += 4;
  return ((at - values) >> 2) as i32;
}

/** Turns FP16 into FP32, four at a time: both sides need room for `count` rounded up to that. */
export function widenHalves(halves: usize, count: i32, singles: usize): void {
  const exponentMask = i32x4.splat(0x1f << 23);
  const rebias = i32x4.splat(112 << 23);
  const smallestNormal = i32x4.splat(113 << 23);
  for (let done = 0; done < count; done += 4, halves += 8, singles += 16) {
    const half = v128.load16x4_u(halves);
    const sign = i32x4.shl(v128.and(half, i32x4.splat(0x8000)), 16);
    const bits = i32x4.shl(v128.and(half, i32x4.splat(0x7fff)), 13);
    const exponent = v128.and(bits, exponentMask);
    const notFinite = i32x4.eq(exponent, exponentMask);
    const normal = i32x4.add(i32x4.add(bits, rebias), v128.and(notFinite, rebias));
    // Most scores are subnormal in FP16. Subtracting keeps them clear of the CPU's slow path for
    // FP32 subnormals, which the usual multiplication by 2^112 would take.
    const subnormal = f32x4.sub(
      v128.or(v128.andnot(bits, exponentMask), smallestNormal),
      smallestNormal,
    );
    const magnitude = v128.bitselect(subnormal, normal, i32x4.eq(exponent, i32x4.splat(0)));
    v128.store(singles, v128.or(sign, magnitude));
  }
}
