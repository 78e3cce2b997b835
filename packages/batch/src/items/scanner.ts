import { freeBytes } from '@conch/core';
import type { Chunks } from './chunks.ts';

/** The latest chunks are kept so that they can be freed. Earlier ones are left to the garbage collector. */
const chunksToFree = 32;

/**
 * Reads chunks from one delimiter to the next. The search is native and copies nothing, where multipart
 * libraries scan in JavaScript and make a stream of each file, for a tenth of a photo's CPU.
 */
export class Scanner {
  readonly #source: AsyncIterator<Buffer>;
  readonly #endedEarly: () => Error;
  readonly #chunks: Buffer[] = [];
  #unread: Buffer = Buffer.alloc(0);
  /** Undefined once it has been passed. */
  #delimiter: Buffer | undefined;
  /** Undefined once the first bytes have been compared with it. */
  #delimiterAtStart: Buffer | undefined;

  /** It may free the chunks of `source`. */
  constructor(source: Chunks, endedEarly: () => Error) {
    this.#source = source[Symbol.asyncIterator]();
    this.#endedEarly = endedEarly;
  }

  /** The bytes up to `delimiter`, or none if `delimiterAtStart` comes at once. They are valid until `skip`. */
  seek(delimiter: Buffer, delimiterAtStart?: Buffer): Chunks {
    this.#delimiter = delimiter;
    this.#delimiterAtStart = delimiterAtStart;
    return { [Symbol.asyncIterator]: () => ({ next: () => this.#next() }) };
  }

  /** Goes past the delimiter that was last sought, however much was read of the bytes before it. */
  async skip(): Promise<void> {
    while (this.#delimiter) await this.#next();
    this.#chunks.splice(0, this.#chunks.length - 1).forEach(freeBytes);
  }

  async startsWith(text: string): Promise<boolean> {
    while (this.#unread.length < text.length) await this.#readMore();
    return this.#unread.toString('latin1', 0, text.length) === text;
  }

  async drain(): Promise<void> {
    while (!(await this.#source.next()).done);
  }

  async #next(): Promise<IteratorResult<Buffer, undefined>> {
    while (this.#delimiterAtStart && !this.#matchStart(this.#delimiterAtStart))
      await this.#readMore();
    for (let delimiter = this.#delimiter; delimiter; delimiter = this.#delimiter) {
      const unread = this.#unread;
      const found = unread.indexOf(delimiter);
      const end = found === -1 ? partialMatchAt(unread, delimiter) : found;
      if (found !== -1) this.#delimiter = undefined;
      this.#unread = unread.subarray(found === -1 ? end : end + delimiter.length);
      if (end > 0) return { done: false, value: unread.subarray(0, end) };
      if (found === -1) await this.#readMore();
    }
    return { done: true, value: undefined };
  }

  /** False if too few bytes have come to tell whether they begin with `delimiter`. */
  #matchStart(delimiter: Buffer): boolean {
    const length = Math.min(this.#unread.length, delimiter.length);
    if (this.#unread.compare(delimiter, 0, length, 0, length) === 0) {
      if (length < delimiter.length) return false;
      this.#unread = this.#unread.subarray(length);
      this.#delimiter = undefined;
    }
    this.#delimiterAtStart = undefined;
    return true;
  }

  async #readMore(): Promise<void> {
    const { done, value } = await this.#source.next();
    if (done) throw this.#endedEarly();
    this.#unread = this.#unread.length > 0 ? Buffer.concat([this.#unread, value]) : value;
    if (this.#chunks.push(this.#unread) > chunksToFree) this.#chunks.shift();
    if (this.#unread !== value) freeBytes(value);
  }
}

/** The start of the longest suffix of `bytes` that is a prefix of `delimiter`. */
function partialMatchAt(bytes: Buffer, delimiter: Buffer): number {
  const first = delimiter.readUInt8();
  let start = bytes.indexOf(first, Math.max(bytes.length - delimiter.length + 1, 0));
  while (start !== -1 && bytes.compare(delimiter, 0, bytes.length - start, start) !== 0)
    start = bytes.indexOf(first, start + 1);
  return start === -1 ? bytes.length : start;
}
