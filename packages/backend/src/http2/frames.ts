// gRPC's framing of messages on an HTTP/2 stream.
import { copyBytes, freeBytes, type Loan } from '@conch/core';

/** A flag for compression, and the message's length. */
const prefixBytes = 5;

/** What goes before an uncompressed message that is made of `parts`. */
export function prefixOf(parts: readonly Uint8Array[]): Buffer {
  const prefix = Buffer.allocUnsafe(prefixBytes);
  prefix[0] = 0;
  prefix.writeUInt32BE(
    parts.reduce((sum, part) => sum + part.length, 0),
    1,
  );
  return prefix;
}

export type OnMessage = (message: Buffer, compressed: boolean) => void;

/** Finds the messages in a stream's data, however that is cut. */
export class FrameReader {
  readonly #onMessage: OnMessage;
  readonly #allocate: Loan['borrow'];
  /** The start of a prefix. */
  #rest: Buffer | undefined;
  #partial: { message: Buffer; filled: number; compressed: boolean } | undefined;

  /** `allocate` gives room for a message that comes in several pieces. */
  constructor(onMessage: OnMessage, allocate: Loan['borrow'] = Buffer.allocUnsafe) {
    this.#onMessage = onMessage;
    this.#allocate = allocate;
  }

  get isMidMessage(): boolean {
    return this.#rest !== undefined || this.#partial !== undefined;
  }

  /** Throws if the data is not gRPC. The piece may be freed. */
  read(piece: Buffer): void {
    const data = this.#rest ? Buffer.concat([this.#rest, piece]) : piece;
    this.#rest = undefined;
    let at = this.#fill(data, 0);
    // It has all been copied, so no view of it is left.
    if (at === data.length) freeBytes(data);
    while (at < data.length) {
      const start = at + prefixBytes;
      if (start > data.length) {
        this.#rest = data.subarray(at);
        return;
      }
      const flag = data[at] as number;
      const length = data.readInt32BE(at + 1);
      if (flag > 1 || length < 0) throw new Error('it lacks the prefix of a gRPC message');
      if (start + length <= data.length) {
        at = start + length;
        this.#onMessage(data.subarray(start, at), flag === 1);
      } else {
        const message = this.#allocate(length).subarray(0, length);
        this.#partial = { message, filled: 0, compressed: flag === 1 };
        at = this.#fill(data, start);
      }
    }
  }

  /** Gives the position after the bytes that it took. */
  #fill(data: Buffer, start: number): number {
    const partial = this.#partial;
    if (!partial) return start;
    const taken = data.subarray(start, start + partial.message.length - partial.filled);
    copyBytes(taken, partial.message, partial.filled);
    partial.filled += taken.length;
    if (partial.filled === partial.message.length) {
      this.#partial = undefined;
      this.#onMessage(partial.message, partial.compressed);
    }
    return start + taken.length;
  }
}
