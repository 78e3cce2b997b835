// Huffman codes, and the tables that read them. A symbol is a run of zeros in its upper four bits,
// and in its lower four the size of the value whose bits follow the code. A symbol that has been
// looked up also carries its code's length, from bit 8 up, and so is never 0.

const shortBits = 9;
const longestCode = 16;
export const pairBits: u32 = 10;
/** Stands for the end of a block: a place beyond any that a run can reach. */
export const endOfBlock: u32 = 128;
export const sixteenZeros = 0xf0;

// A code's memory: an entry for each short code, the first long code that each length lacks, where
// each length's symbols start, and the symbols.
const limitsAt = 2 << shortBits;
const offsetsAt = limitsAt + 4 * (longestCode + 1);
const symbolsAt = offsetsAt + 4 * (longestCode + 1);
export const codeBytes = symbolsAt + 256;

/**
 * What `pairBits` bits hold: a whole coefficient if there is room, then the code of one more. Reading
 * waits on each table entry for the next, so two symbols a step is nearly twice as fast as one.
 */
@unmanaged
export class Pair {
  /** The bits of both, with their values. */
  length!: u8;
  /** How many places on the first lies. It is past the block if the bits are no pair. */
  firstPlace!: u8;
  firstValue!: i16;
  secondPlace!: u8;
  /** The bits before the second's value, and 63 less the bits of that value. */
  secondStart!: u8;
  secondShift!: u8;
  padding!: u8;
}

export const pairsBytes = 8 << (pairBits as i32);

/** The symbol that `bits` start with, or 0 if there is none. */
export function symbolAt(code: usize, bits: u64): u32 {
  const short = load<u16>(code + (((bits >> (64 - shortBits)) as usize) << 1));
  return short !== 0 ? short : longSymbolAt(code, (bits >> (64 - longestCode)) as u32);
}

function longSymbolAt(code: usize, bits: u32): u32 {
  for (let length = shortBits + 1; length <= longestCode; length++) {
    const word = bits >> (longestCode - length);
    if (word < load<u32>(code + 4 * length, limitsAt))
      return (
        (length << 8) | load<u8>(code + word + load<i32>(code + 4 * length, offsetsAt), symbolsAt)
      );
  }
  return 0;
}

/** The value in the top `63 - shift` of `bits`. One that starts with 0 is negative, and inverted. */
export function valueAt(bits: u64, shift: u64): i32 {
  const negative = ((~bits as i64) >> 63) as u64;
  return (((((bits ^ negative) >> 1) >> shift) ^ negative) - negative) as i32;
}

/** Reads a table as a file has it: sixteen counts, then the symbols. False if they make no code. */
export function buildCode(table: usize, code: usize): bool {
  memory.fill(code, 0, limitsAt);
  let word = 0;
  let symbols = 0;
  for (let length = 1; length <= longestCode; length++, word <<= 1) {
    const count = load<u8>(table + length - 1) as i32;
    // No code may be all ones, since those pad a scan's last byte.
    if (word + count >= 1 << length || symbols + count > 256) return false;
    store<i32>(code + 4 * length, symbols - word, offsetsAt);
    for (const end = symbols + count; symbols < end; symbols++, word++) {
      const symbol = load<u8>(table + symbols, longestCode) as i32;
      store<u8>(code + symbols, symbol, symbolsAt);
      const spare = shortBits - length;
      for (let rest = 0; spare >= 0 && rest < 1 << spare; rest++)
        store<u16>(code + 2 * ((word << spare) + rest), (length << 8) | symbol);
    }
    store<u32>(code + 4 * length, word, limitsAt);
  }
  return true;
}

/** Works out a `Pair` for each value that `pairBits` bits can have. */
export function buildPairs(code: usize, pairs: usize): void {
  for (let index: u32 = 0; index < 1 << pairBits; index++) {
    const pair = changetype<Pair>(pairs + 8 * index);
    const bits = (index as u64) << (64 - pairBits);
    const first = symbolAt(code, bits);
    const size = first & 15;
    const length = (first >> 8) + size;
    const second = size > 0 && length < pairBits ? symbolAt(code, bits << length) : 0;
    if (fits(second, length)) {
      pair.firstPlace = runOf(first) as u8;
      pair.firstValue = valueAt(bits << (first >> 8), 63 - size) as i16;
      setSecond(pair, second, length, runOf(first) + 1);
    } else {
      // A lone symbol goes second, after a zero that changes nothing.
      pair.firstPlace = fits(first, 0) ? 0 : (endOfBlock as u8);
      pair.firstValue = 0;
      setSecond(pair, first, 0, 0);
    }
  }
}

/** Whether a symbol's code ends within a pair, if it starts `after` so many bits. */
function fits(symbol: u32, after: u32): bool {
  return symbol !== 0 && after + (symbol >> 8) <= pairBits && (symbol & 255) !== sixteenZeros;
}

function setSecond(pair: Pair, symbol: u32, start: u32, place: u32): void {
  const size = symbol & 15;
  pair.secondPlace = (size === 0 ? endOfBlock : place + runOf(symbol)) as u8;
  pair.secondStart = (start + (symbol >> 8)) as u8;
  pair.secondShift = (63 - size) as u8;
  pair.length = pair.secondStart + (size as u8);
}

export function runOf(symbol: u32): u32 {
  return (symbol >> 4) & 15;
}
