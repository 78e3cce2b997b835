import { freeBytes } from '@conch/core';
import type { Chunks } from './chunks.ts';

/** The latest chunks are kept so that they can be freed. Earlier ones are left to the collector. */
const chunksToFree = 32;

/**
 * Reads chunks from one mark to the next. The search is native and copies nothing, where multipart
 * libraries scan in JavaScript and make a stream of each file, for a tenth of a photo's CPU.
 */
export class Scanner {
  readonly #source: AsyncIterator<Buffer>;
  readonly #endedEarly: () => Error;
  readonly #chunks: Buffer[] = [];
  #unread: Buffer = Buffer.alloc(0);
  /** Undefined once it has been passed. */
  #mark: Buffer | undefined;
  /** Undefined once the first bytes have been compared with it. */
  #markAtStart: Buffer | undefined;

  /** It owns the chunks of `source`. */
  constructor(source: Chunks, endedEarly: () => Error) {
    this.#source = source[Symbol.asyncIterator]();
    this.#endedEarly = endedEarly;
  }

  /** The bytes up to `mark`, or none if `markAtStart` comes at once. They are good until `skip`. */
  seek(mark: Buffer, markAtStart?: Buffer): Chunks {
    this.#mark = mark;
    this.#markAtStart = markAtStart;
    return { [Symbol.asyncIterator]: () => ({ next: () => this.#next() }) };
  }

  /** Goes past the mark that was last sought, however much was read of the bytes before it. */
  async skip(): Promise<void> {
    while (this.#mark) await this.#next();
    this.#chunks.splice(0, this.#chunks.length - 1).forEach(freeBytes);
  }

  async startsWith(text: string): Promise<boolean> {
    while (this.#unread.length < text.length) await this.#readOn();
    return this.#unread.toString('latin1', 0, text.length) === text;
  }

  async drain(): Promise<void> {
    while (!(await this.#source.next()).done);
  }

  async #next(): Promise<IteratorResult<Buffer, undefined>> {
    while (this.#markAtStart && !this.#settleStart(this.#markAtStart)) await this.#readOn();
    for (let mark = this.#mark; mark; mark = this.#mark) {
      const unread = this.#unread;
      const found = unread.indexOf(mark);
      const end = found === -1 ? unfinishedAt(unread, mark) : found;
      if (found !== -1) this.#mark = undefined;
      this.#unread = unread.subarray(found === -1 ? end : end + mark.length);
      if (end > 0) return { done: false, value: unread.subarray(0, end) };
      if (found === -1) await this.#readOn();
    }
    return { done: true, value: undefined };
  }

  /** False if too few bytes have come to tell whether they begin with `mark`. */
  #settleStart(mark: Buffer): boolean {
    const length = Math.min(this.#unread.length, mark.length);
    if (this.#unread.compare(mark, 0, length, 0, length) === 0) {
      if (length < mark.length) return false;
      this.#unread = this.#unread.subarray(length);
      this.#mark = undefined;
    }
    this.#markAtStart = undefined;
    return true;
  }

  async #readOn(): Promise<void> {
    const { done, value } = await this.#source.next();
    if (done) throw this.#endedEarly();
    this.#unread = this.#unread.length > 0 ? Buffer.concat([this.#unread, value]) : value;
    if (this.#chunks.push(this.#unread) > chunksToFree) this.#chunks.shift();
    if (this.#unread !== value) freeBytes(value);
  }
}

/** Where the longest ending of `bytes` that could still grow into `mark` starts. */
function unfinishedAt(bytes: Buffer, mark: Buffer): number {
  const first = mark.readUInt8();
  let start = bytes.indexOf(first, Math.max(bytes.length - mark.length + 1, 0));
  while (start !== -1 && bytes.compare(mark, 0, bytes.length - start, start) !== 0)
    start = bytes.indexOf(first, start + 1);
  return start === -1 ? bytes.length : start;
}
