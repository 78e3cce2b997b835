// Writes JPEGs by hand, for the tables and coefficients that no encoder chooses.

export const hex = (text: string): Buffer => Buffer.from(text, 'hex');

export function segment(marker: string, body: Buffer): Buffer {
  return Buffer.concat([hex(marker + toHex(body.length + 2)), body]);
}

/**
 * A grey file of one row of blocks, each 64 coefficients in zigzag order. Its Huffman codes take
 * their lengths from `codeLengths` in turn, as far as there is room for codes so short.
 */
export function writeJpeg(blocks: number[][], codeLengths: number[]): Buffer {
  const sizes = Array.from({ length: 16 }, (_, size) => size);
  const runs = sizes.flatMap((run) => sizes.slice(1).map((size) => 16 * run + size));
  const dc = makeCode(sizes, codeLengths);
  const ac = makeCode([0, 0xf0, ...runs], codeLengths);

  let bits = '';
  let dcPredictor = 0;
  for (const [first = 0, ...acValues] of blocks) {
    bits += coded(dc.words, 0, first - dcPredictor);
    dcPredictor = first;
    let run = 0;
    for (const value of acValues) {
      if (value === 0) run++;
      else {
        bits += coded(ac.words, 15, 0).repeat(run >> 4) + coded(ac.words, run & 15, value);
        run = 0;
      }
    }
    if (run > 0) bits += coded(ac.words, 0, 0);
  }
  const bytes = (bits.match(/.{1,8}/g) ?? []).map((byte) => Number(`0b${byte.padEnd(8, '1')}`));

  return Buffer.concat([
    hex('ffd8'),
    segment('ffdb', hex(`00${'01'.repeat(64)}`)),
    segment('ffc0', hex(`080008${toHex(8 * blocks.length)}01011100`)),
    segment('ffc4', Buffer.from([0, ...dc.table, 0x10, ...ac.table])),
    segment('ffda', hex('010100003f00')),
    Buffer.from(bytes.flatMap((byte) => (byte === 0xff ? [byte, 0] : byte))),
    hex('ffd9'),
  ]);
}

function makeCode(symbols: number[], wanted: number[]) {
  // In 16-bit codes. One is set aside for each symbol, and that of all ones is forbidden.
  let room = 2 ** 16 - 1 - symbols.length;
  const entries = symbols.map((symbol, index) => {
    let length = wanted[index % wanted.length] as number;
    while (2 ** (16 - length) - 1 > room) length++;
    room -= 2 ** (16 - length) - 1;
    return { symbol, length };
  });

  const table: number[] = Array(16).fill(0);
  const words = new Map<number, string>();
  let next = 0;
  for (const { symbol, length } of entries.sort((a, b) => a.length - b.length)) {
    table[length - 1]++;
    table.push(symbol);
    words.set(symbol, next.toString(2).padStart(16, '0').slice(0, length));
    next += 2 ** (16 - length);
  }
  return { table, words };
}

/** A symbol's code, then its value, inverted if it is negative. */
function coded(words: Map<number, string>, run: number, value: number): string {
  const size = 32 - Math.clz32(Math.abs(value));
  const stored = value < 0 ? value + 2 ** size - 1 : value;
  return words.get(16 * run + size) + (size ? stored.toString(2).padStart(size, '0') : '');
}

function toHex(word: number): string {
  return word.toString(16).padStart(4, '0');
}
