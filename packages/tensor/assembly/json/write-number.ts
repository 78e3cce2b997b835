// Each writer gives the end of its text, and may overwrite the 40 bytes from its start.
import { dot, letterE, minus, plus, zero } from './format';
import { tenTo } from './powers';

const zeros: u64 = 0x3030303030303030;
/** "0.000000" */
const smallPrefix: u64 = 0x3030303030302e30;
const eightDigits: u64 = 100_000_000;

/** The eight digits of `value`, one a byte, first digit lowest. Each step splits every lane in two. */
export function spreadDigits(value: u64): u64 {
  const upper = (value * 109951163) >> 40;
  const fours = upper | ((value - upper * 10_000) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x0000007f0000007f;
  const twos = hundreds | ((fours - hundreds * 100) << 16);
  const tens = ((twos * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((twos - tens * 10) << 8);
}

export function writeUnsigned(to: usize, value: u64): usize {
  if (value >= eightDigits) {
    const end = writeUnsigned(to, value / eightDigits);
    store<u64>(end, inline.always(spreadDigits(value % eightDigits)) | zeros);
    return end + 8;
  }
  const digits = inline.always(spreadDigits(value));
  const leadingZeros = i32(ctz(digits | ((1 as u64) << 56))) >> 3;
  store<u64>(to, (digits | zeros) >> (8 * leadingZeros));
  return to + 8 - leadingZeros;
}

/** Writes `digits` × 10^`power` as JavaScript would. There are up to 17 digits if `wide`, or else 9. */
export function writeDecimal(to: usize, digits: u64, power: i32, wide: bool): usize {
  const estimate = ((64 - i32(clz(digits))) * 1233) >> 12;
  const length = estimate + i32(digits >= inline.always(tenTo(estimate)));
  const padded = digits * inline.always(tenTo((wide ? 17 : 9) - length));

  const nine = wide ? padded / eightDigits : padded;
  const first = (nine * 1441151881) >> 57;
  const middle = inline.always(spreadDigits(nine - first * eightDigits));
  const last: u64 = wide ? inline.always(spreadDigits(padded - nine * eightDigits)) : 0;
  const count = last ? 17 - (i32(clz(last)) >> 3) : 9 - (i32(clz(middle)) >> 3);
  const rest = i64x2(middle | zeros, last | zeros);

  const point = length + power;
  if (point > -6 && point <= 21) return inline.always(layOut(to, first, rest, count, point));
  const end = layOut(to, first, rest, count, 1);
  store<u8>(end, letterE);
  store<u8>(end, point > 0 ? plus : minus, 1);
  return writeUnsigned(end + 2, abs(point - 1));
}

/** Writes `count` digits with `point` of them before the dot. What is not wanted lands past the end. */
function layOut(to: usize, first: u64, rest: v128, count: i32, point: i32): usize {
  const small = point <= 0;
  store<u64>(to, smallPrefix);
  const start = to + select(2 - point, 0, small);
  store<u8>(start, first + zero);
  v128.store(start, rest, 1);
  store<u64>(start, zeros, 17);

  const whole = select(count, point, small);
  const lanes = i8x16(-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14);
  store<u8>(start + whole, dot);
  v128.store(start + whole, i8x16.swizzle(rest, i8x16.add(lanes, i8x16.splat(i8(whole)))), 1);
  return start + select(count + 1, whole, count > whole);
}
