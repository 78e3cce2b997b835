export type Chunks = AsyncIterable<Buffer>;

/** No start of a file is studied beyond this. */
const mostPeeked = 256 * 1024;

/**
 * Reads until `judge` can tell what it needs to from the start, and gives its verdict with all of
 * the chunks again. It must give one when told that there is no `more`.
 */
export async function peek<Verdict>(
  chunks: Chunks,
  judge: (start: Buffer, more: boolean) => Verdict | undefined,
): Promise<[Verdict, Chunks]> {
  const rest = chunks[Symbol.asyncIterator]();
  let start: Buffer = Buffer.alloc(0);
  async function* all(): Chunks {
    if (start.length > 0) yield start;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  for (;;) {
    const { done, value } = await rest.next();
    if (!done) start = start.length > 0 ? Buffer.concat([start, value]) : value;
    const verdict = judge(start.subarray(0, mostPeeked), !done && start.length < mostPeeked);
    if (verdict !== undefined) return [verdict, all()];
  }
}

/** Gathers one item's bytes. Past the limit it only counts them. */
export class Gatherer {
  readonly #limit: number;
  #pieces: Buffer[] = [];
  #length = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  add(piece: Buffer): void {
    this.#length += piece.length;
    if (this.#length > this.#limit) this.#pieces = [];
    else this.#pieces.push(piece);
  }

  /** The bytes, or their count if they were too many. Then it starts anew. */
  take(): Buffer | number {
    const taken = this.#length > this.#limit ? this.#length : Buffer.concat(this.#pieces);
    this.#pieces = [];
    this.#length = 0;
    return taken;
  }
}
