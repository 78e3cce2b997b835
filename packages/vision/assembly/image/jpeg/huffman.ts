// Huffman tables (T.81, annex C and F.2.2.3). A symbol is RRRRSSSS: a run of zeros, and the size
// of the value whose bits follow the code. A symbol that has been
// looked up also carries its code's length, from bit 8 up, and so is never 0.

const shortBits = 9;
const longestCode = 16;
export const pairBits: u32 = 10;
/** End of block, as a zigzag index beyond any that a run can reach. */
export const EOB: u32 = 128;
export const ZRL = 0xf0;

// A table's memory: a lookup for short codes, MAXCODE + 1 and VALPTR - MINCODE by length, and HUFFVAL.
const maxCodeAt = 2 << shortBits;
const valPtrAt = maxCodeAt + 4 * (longestCode + 1);
const huffValAt = valPtrAt + 4 * (longestCode + 1);
export const tableBytes = huffValAt + 256;

/**
 * What `pairBits` bits hold: a whole coefficient if there is room, then the code of one more. Each
 * lookup depends on the one before, so two symbols a step is nearly twice as fast as one.
 */
@unmanaged
export class Pair {
  /** The bits of both, with their values. */
  length!: u8;
  /** The first's distance in zigzag order. It is past the block if the bits hold no pair. */
  firstIndex!: u8;
  firstValue!: i16;
  secondIndex!: u8;
  /** The bits before the second's value, and 63 less the bits of that value. */
  secondStart!: u8;
  secondShift!: u8;
  padding!: u8;
}

export const pairsBytes = 8 << (pairBits as i32);

/** The symbol that `bits` start with, or 0 if there is none. */
export function symbolAt(table: usize, bits: u64): u32 {
  const short = load<u16>(table + (((bits >> (64 - shortBits)) as usize) << 1));
  return short !== 0 ? short : longSymbolAt(table, (bits >> (64 - longestCode)) as u32);
}

function longSymbolAt(table: usize, bits: u32): u32 {
  for (let length = shortBits + 1; length <= longestCode; length++) {
    const code = bits >> (longestCode - length);
    if (code < load<u32>(table + 4 * length, maxCodeAt))
      return (
        (length << 8) | load<u8>(table + code + load<i32>(table + 4 * length, valPtrAt), huffValAt)
      );
  }
  return 0;
}

/** RECEIVE and EXTEND: the signed value in the top `63 - shift` of `bits`. */
export function receiveExtend(bits: u64, shift: u64): i32 {
  const negative = ((~bits as i64) >> 63) as u64;
  return (((((bits ^ negative) >> 1) >> shift) ^ negative) - negative) as i32;
}

/** Builds a table from a DHT segment's BITS and HUFFVAL. False if they are not a valid code. */
export function buildTable(dht: usize, table: usize): bool {
  memory.fill(table, 0, maxCodeAt);
  let code = 0;
  let symbols = 0;
  for (let length = 1; length <= longestCode; length++, code <<= 1) {
    const count = load<u8>(dht + length - 1) as i32;
    // No code may be all ones, since those pad a scan's last byte.
    if (code + count >= 1 << length || symbols + count > 256) return false;
    store<i32>(table + 4 * length, symbols - code, valPtrAt);
    for (const end = symbols + count; symbols < end; symbols++, code++) {
      const symbol = load<u8>(dht + symbols, longestCode) as i32;
      store<u8>(table + symbols, symbol, huffValAt);
      const spare = shortBits - length;
      for (let rest = 0; spare >= 0 && rest < 1 << spare; rest++)
        store<u16>(table + 2 * ((code << spare) + rest), (length << 8) | symbol);
    }
    store<u32>(table + 4 * length, code, maxCodeAt);
  }
  return true;
}

/** Works out a `Pair` for each value that `pairBits` bits can have. */
export function buildPairs(table: usize, pairs: usize): void {
  for (let index: u32 = 0; index < 1 << pairBits; index++) {
    const pair = changetype<Pair>(pairs + 8 * index);
    const bits = (index as u64) << (64 - pairBits);
    const first = symbolAt(table, bits);
    const size = first & 15;
    const length = (first >> 8) + size;
    const second = size > 0 && length < pairBits ? symbolAt(table, bits << length) : 0;
    if (fits(second, length)) {
      pair.firstIndex = runOf(first) as u8;
      pair.firstValue = receiveExtend(bits << (first >> 8), 63 - size) as i16;
      setSecond(pair, second, length, runOf(first) + 1);
    } else {
      // A lone symbol goes second, after a zero that changes nothing.
      pair.firstIndex = fits(first, 0) ? 0 : (EOB as u8);
      pair.firstValue = 0;
      setSecond(pair, first, 0, 0);
    }
  }
}

/** Whether a symbol's code ends within a pair, if it starts `after` so many bits. */
function fits(symbol: u32, after: u32): bool {
  return symbol !== 0 && after + (symbol >> 8) <= pairBits && (symbol & 255) !== ZRL;
}

function setSecond(pair: Pair, symbol: u32, start: u32, k: u32): void {
  const size = symbol & 15;
  pair.secondIndex = (size === 0 ? EOB : k + runOf(symbol)) as u8;
  pair.secondStart = (start + (symbol >> 8)) as u8;
  pair.secondShift = (63 - size) as u8;
  pair.length = pair.secondStart + (size as u8);
}

export function runOf(symbol: u32): u32 {
  return (symbol >> 4) & 15;
}
