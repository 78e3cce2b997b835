// A block of 64 coefficients, laid out for the transform's dot products. Frequencies go in the order
// 0 4 2 6 1 3 5 7, across and down, and the rows are interleaved in twos.
import { bitsAt } from './bits';
import { endOfBlock, Pair, pairBits, runOf, sixteenZeros, symbolAt, valueAt } from './huffman';

const coefficientBytes = 128;
/** With a spare slot after the coefficients, where every place past 63 lands. That spares a branch. */
export const blockBytes = coefficientBytes + 16;

/** For each place in the file's zigzag order, where in a block it lies. */
const offsets = memory.data(256, 16);
memory.fill(offsets, coefficientBytes as u8, 256);
for (let diagonal = 0, place = 0; diagonal < 15; diagonal++) {
  for (let step = 0; step <= diagonal; step++) {
    const row = diagonal & 1 ? step : diagonal - step;
    const column = diagonal - row;
    if (row > 7 || column > 7) continue;
    store<u8>(
      offsets + place++,
      32 * (rankOf(row) >> 1) + 4 * rankOf(column) + 2 * (rankOf(row) & 1),
    );
  }
}

/** Where a frequency comes in the order above. The constant is a table, with a digit for each. */
export function rankOf(frequency: i32): i32 {
  return (0x73615240 >> (4 * frequency)) & 7;
}

export function setCoefficient(block: usize, place: u32, value: i32): void {
  store<i16>(block + load<u8>(offsets + place), value);
}

/** Reads all but the first coefficient into a block of zeros. Gives the next position, or 0 for damage. */
export function readDetail(position: usize, code: usize, pairs: usize, block: usize): usize {
  let next: u32 = 1;
  while (true) {
    // Nearly every coefficient is read here, two at a time: see `Pair`.
    // The next entry is looked up from the last bits, and does not wait for the next ones to load.
    for (let ahead = bitsAt(position); ; ) {
      const pair = changetype<Pair>(pairs + (((ahead >> (64 - pairBits)) as usize) << 3));
      const first = next + pair.firstPlace;
      if (first >= 63) break;
      const bits = bitsAt(position);
      const length = pair.length as u32;
      ahead = bits << length;
      position -= length;
      const second = next + pair.secondPlace;
      setCoefficient(block, first, pair.firstValue);
      setCoefficient(block, second, valueAt(bits << pair.secondStart, pair.secondShift));
      if (second >= 63) return second === 63 || second >= endOfBlock ? position : 0;
      next = second + 1;
    }

    // A long code, a long run, or what may be the block's last coefficient.
    const bits = bitsAt(position);
    const symbol = inline.always(symbolAt(code, bits));
    if (symbol === 0) return 0;
    const size = symbol & 15;
    position -= (symbol >> 8) + size;
    if (size === 0 && (symbol & 255) !== sixteenZeros) return position;
    const place = next + runOf(symbol);
    setCoefficient(block, place, valueAt(bits << (symbol >> 8), 63 - size));
    if (place >= 63) return place === 63 ? position : 0;
    next = place + 1;
  }
}
