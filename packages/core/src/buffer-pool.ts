const smallestClass = 64 * 1024;

/** Rounds a size up by at most a quarter, so that buffers of similar sizes are interchangeable. */
export function sizeClass(byteLength: number): number {
  if (byteLength <= smallestClass) return smallestClass;
  const step = 2 ** (Math.floor(Math.log2(byteLength)) - 2);
  return Math.ceil(byteLength / step) * step;
}

/** Buffers that are taken one by one, and go back together. */
export interface Loan {
  borrow(byteLength: number): Buffer;
  repay(): void;
}

/**
 * Reusable memory that worker threads see without a copy. Fresh pages cost more than filling them
 * does, so large buffers are handed back here and not to the garbage collector.
 */
export class BufferPool {
  readonly #idle = new Map<number, Buffer[]>();
  #idleBytes = 0;
  readonly #maxIdleBytes: number;

  constructor(maxIdleBytes: number) {
    this.#maxIdleBytes = maxIdleBytes;
  }

  /** At least `byteLength` bytes, still holding whatever their last user left. */
  take(byteLength: number): Buffer {
    const size = sizeClass(byteLength);
    // Reuses one up to 4 times too large, since a shared buffer is freed only after every thread's GC.
    for (let fit = size; fit <= 4 * size; fit = sizeClass(fit + 1)) {
      const reused = this.#idle.get(fit)?.pop();
      if (!reused) continue;
      this.#idleBytes -= fit;
      return reused;
    }
    return Buffer.from(new SharedArrayBuffer(size));
  }

  loan(): Loan {
    const lent: Buffer[] = [];
    return {
      borrow: (byteLength) => {
        const buffer = this.take(byteLength);
        lent.push(buffer);
        return buffer;
      },
      repay: () => {
        for (const buffer of lent.splice(0)) this.give(buffer);
      },
    };
  }

  give(buffer: Buffer): void {
    if (buffer.length > this.#maxIdleBytes) return;
    // Evicts other idle buffers, so that the pool follows the sizes now in use.
    for (const [size, buffers] of this.#idle) {
      while (this.#idleBytes + buffer.length > this.#maxIdleBytes && buffers.pop())
        this.#idleBytes -= size;
    }
    const peers = this.#idle.get(buffer.length);
    if (peers) peers.push(buffer);
    else this.#idle.set(buffer.length, [buffer]);
    this.#idleBytes += buffer.length;
  }
}
