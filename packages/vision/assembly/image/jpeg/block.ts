// A block of 64 coefficients, laid out for the IDCT's dot products. Frequencies go in the order
// 0 4 2 6 1 3 5 7, across and down, and the rows are interleaved in twos.
import { bitsAt } from './bits';
import { EOB, Pair, pairBits, receiveExtend, runOf, symbolAt, ZRL } from './huffman';

const coefficientBytes = 128;
/** With a spare slot after the coefficients, where every zigzag index past 63 lands. That saves a branch. */
export const blockBytes = coefficientBytes + 16;

/** The byte offset in a block of each zigzag index. */
const offsets = memory.data(256, 16);
memory.fill(offsets, coefficientBytes as u8, 256);
for (let diagonal = 0, k = 0; diagonal < 15; diagonal++) {
  for (let step = 0; step <= diagonal; step++) {
    const row = diagonal & 1 ? step : diagonal - step;
    const column = diagonal - row;
    if (row > 7 || column > 7) continue;
    store<u8>(offsets + k++, 32 * (rankOf(row) >> 1) + 4 * rankOf(column) + 2 * (rankOf(row) & 1));
  }
}

/** Where a frequency comes in the order above. The constant is a table, with a digit for each. */
export function rankOf(frequency: i32): i32 {
  return (0x73615240 >> (4 * frequency)) & 7;
}

export function setCoefficient(block: usize, k: u32, value: i32): void {
  store<i16>(block + load<u8>(offsets + k), value);
}

/** Decodes the AC coefficients into a zeroed block. Gives the next position, or 0 for damage. */
export function decodeAc(position: usize, table: usize, pairs: usize, block: usize): usize {
  let next: u32 = 1;
  while (true) {
    // Nearly every coefficient is read here, two at a time: see `Pair`.
    // The next entry is looked up from the last bits, and does not wait for the next ones to load.
    for (let ahead = bitsAt(position); ; ) {
      const pair = changetype<Pair>(pairs + (((ahead >> (64 - pairBits)) as usize) << 3));
      const first = next + pair.firstIndex;
      if (first >= 63) break;
      const bits = bitsAt(position);
      const length = pair.length as u32;
      ahead = bits << length;
      position -= length;
      const second = next + pair.secondIndex;
      setCoefficient(block, first, pair.firstValue);
      setCoefficient(block, second, receiveExtend(bits << pair.secondStart, pair.secondShift));
      if (second >= 63) return second === 63 || second >= EOB ? position : 0;
      next = second + 1;
    }

    // A long code, a long run, or what may be the block's last coefficient.
    const bits = bitsAt(position);
    const symbol = inline.always(symbolAt(table, bits));
    if (symbol === 0) return 0;
    const size = symbol & 15;
    position -= (symbol >> 8) + size;
    if (size === 0 && (symbol & 255) !== ZRL) return position;
    const k = next + runOf(symbol);
    setCoefficient(block, k, receiveExtend(bits << (symbol >> 8), 63 - size));
    if (k >= 63) return k === 63 ? position : 0;
    next = k + 1;
  }
}
