// Nearly every element of a large request is an FP32 such as `-1.2345678,`. That form has a loop of
// its own, which finds the next element without waiting for this one's value.
import { comma, dot, minus, space, zero } from './format';
import { joinDigits } from './read-decimal';

/** The unit of the 15th digit, by the number of digits before the dot. */
const units = memory.data<f64>([0, 1e-14, 1e-13, 1e-12, 1e-11, 1e-10, 1e-9, 1e-8, 1e-7]);
const mostWholeDigits: u32 = 8;
/** Wider than the rounding errors of a product of doubles. */
const margin = 1e-15;

/** Where `readSingles` stopped in the text. */
export let singlesEnd: usize = 0;

/** Reads elements with their commas until one has another form. Gives the end of those stored. */
export function readSingles(at: usize, to: usize, end: usize): usize {
  for (; to < end; to += 4) {
    const commas = inline.always(commaMask(at)) | (inline.always(commaMask(at + 16)) << 16);
    const next = at + ctz(commas);
    const sign = at + usize(load<u8>(at) === space);
    const negative = u32(load<u8>(sign) === minus);
    const start = sign + negative;
    const length = i32(next - start);

    const others = ~(
      inline.always(digitMask(start)) |
      (inline.always(digitMask(start + 16)) << 16)
    );
    const whole = ctz(others);
    const hasFraction = i32(load<u8>(start + whole) === dot) & ~(others >> (whole + 1));
    if (!commas || ctz(others ^ (hasFraction << whole)) !== length) break;
    if (u32(whole - 1) >= select<u32>(1, mostWholeDigits, load<u8>(start) === zero)) break;

    // The first 15 digits bound the value. If both bounds round to one float, so does the value.
    const digits = f64(i64(inline.always(leadingDigits(start, whole, length))));
    const unit = load<f64>(whole << 3, units);
    const least = f32(digits * unit * (1 - margin));
    const most = f32((digits + f64(i32(length > 16))) * unit * (1 + margin));
    if (least !== most) break;
    store<u32>(to, reinterpret<u32>(least) | (negative << 31));
    at = next + 1;
  }
  singlesEnd = at;
  return to;
}

function commaMask(at: usize): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(i8(comma))));
}

function digitMask(at: usize): i32 {
  // The sum wraps around, which makes the digits the ten least signed bytes.
  const moved = i8x16.add(v128.load(at), i8x16.splat(i8(128 - zero)));
  return i8x16.bitmask(i8x16.lt_s(moved, i8x16.splat(-118)));
}

/** The first 15 digits as an integer, without the dot and with zeros after the last. */
function leadingDigits(start: usize, whole: i32, length: i32): u64 {
  const lanes = i8x16(-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14);
  const order = i8x16.sub(lanes, i8x16.gt_s(lanes, i8x16.splat(i8(whole - 1))));
  const digits = i8x16.swizzle(i8x16.sub(v128.load(start), i8x16.splat(i8(zero))), order);
  return inline.always(joinDigits(v128.and(digits, i8x16.lt_s(order, i8x16.splat(i8(length))))));
}
