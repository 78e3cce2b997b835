/** ASCII pieces and their ids, in a hash table that is searched without making a string. */
export class PieceTable {
  /** Open addressing. For each place: a piece's hash, its start in `#bytes`, its length or 0, and its id. */
  readonly #places: Int32Array;
  readonly #bytes: Uint8Array;
  readonly #shift: number;
  readonly #mask: number;
  /** The hash of each prefix of the word in hand. No piece is longer. */
  readonly #hashes: Int32Array;
  /** Where the piece that `longestPrefix` found ends. */
  end = 0;

  constructor(pieces: readonly (readonly [string, number])[]) {
    const bits = 32 - Math.clz32(2 * pieces.length + 1);
    this.#places = new Int32Array(4 << bits);
    this.#bytes = new TextEncoder().encode(pieces.map(([piece]) => piece).join(''));
    this.#shift = 32 - bits;
    this.#mask = (1 << bits) - 1;
    this.#hashes = new Int32Array(pieces.reduce((most, [{ length }]) => Math.max(most, length), 0));
    let start = 0;
    for (const [{ length }, id] of pieces) {
      const hash = this.#bytes.subarray(start, start + length).reduce(mix, 0);
      let place = hash >>> this.#shift;
      while (this.#places[4 * place + 2] !== 0) place = (place + 1) & this.#mask;
      this.#places.set([hash, start, length, id], 4 * place);
      start += length;
    }
  }

  /** The id of the longest piece that `codes` has at `start`, within `limit`, or else -1. */
  longestPrefix(codes: Uint8Array, start: number, limit: number): number {
    const hashes = this.#hashes;
    const longest = Math.min(limit - start, hashes.length);
    for (let i = 0, hash = 0; i < longest; i++)
      hashes[i] = hash = mix(hash, codes[start + i] as number);
    for (let length = longest; length > 0; length--) {
      const id = this.find(hashes[length - 1] as number, codes, start, length);
      if (id < 0) continue;
      this.end = start + length;
      return id;
    }
    return -1;
  }

  /** The id of the piece of `length` at `start`, or else -1. `hash` is its codes, mixed from 0. */
  find(hash: number, codes: Uint8Array, start: number, length: number): number {
    const places = this.#places;
    const bytes = this.#bytes;
    for (let place = hash >>> this.#shift; ; place = (place + 1) & this.#mask) {
      const stored = places[4 * place + 2];
      if (stored === 0) return -1;
      if (stored !== length || places[4 * place] !== hash) continue;
      const from = places[4 * place + 1] as number;
      let same = 0;
      while (same < length && bytes[from + same] === codes[start + same]) same++;
      if (same === length) return places[4 * place + 3] as number;
    }
  }
}

export function mix(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x9e3779b1);
}
