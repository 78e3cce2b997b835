export type Chunks = AsyncIterable<Buffer>;

/** Detection looks at no more of a file than this. */
const maxPeekBytes = 256 * 1024;

/**
 * Reads until `inspect` returns a result for the bytes so far, and returns that with the whole
 * stream. `inspect` must return a result when `more` is false.
 */
export async function peek<Result>(
  chunks: Chunks,
  inspect: (start: Buffer, more: boolean) => Result | undefined,
): Promise<[Result, Chunks]> {
  const rest = chunks[Symbol.asyncIterator]();
  let start: Buffer = Buffer.alloc(0);
  async function* all(): Chunks {
    if (start.length > 0) yield start;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  for (;;) {
    const { done, value } = await rest.next();
    if (!done) start = start.length > 0 ? Buffer.concat([start, value]) : value;
    const result = inspect(start.subarray(0, maxPeekBytes), !done && start.length < maxPeekBytes);
    if (result !== undefined) return [result, all()];
  }
}

/** Collects one item's bytes. Past the limit it only counts them. */
export class BoundedBuffer {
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

  /** The bytes, or their count if they were too many. Empties the buffer. */
  take(): Buffer | number {
    const taken = this.#length > this.#limit ? this.#length : Buffer.concat(this.#pieces);
    this.#pieces = [];
    this.#length = 0;
    return taken;
  }
}
