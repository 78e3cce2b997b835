interface Waiter {
  weight: number;
  priority: number;
  admit(): void;
}

export interface AcquireOptions {
  /** An abort removes the waiter, so work that nobody awaits is never started. */
  signal: AbortSignal;
  weight?: number;
  /** Lower goes first. Equals go in the order they came. */
  priority?: number;
}

/** Shares a capacity, counted in turns or in bytes, among callers who can wait for it. */
export class Semaphore {
  readonly capacity: number;
  #used = 0;
  readonly #waiters: Waiter[] = [];

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get used(): number {
    return this.#used;
  }

  get waiting(): number {
    return this.#waiters.length;
  }

  async acquire({ signal, weight = 1, priority = 0 }: AcquireOptions): Promise<void> {
    signal.throwIfAborted();
    if (this.#waiters.length === 0 && this.#fits(weight)) {
      this.#used += weight;
      return;
    }
    await new Promise<void>((resolve, reject) => {
      const leave = (): void => {
        this.#waiters.splice(this.#waiters.indexOf(waiter), 1);
        reject(signal.reason);
        this.#admitWaiters();
      };
      const admit = (): void => {
        signal.removeEventListener('abort', leave);
        resolve();
      };
      const waiter = { weight, priority, admit };
      const place = this.#waiters.findLastIndex((other) => other.priority <= priority) + 1;
      this.#waiters.splice(place, 0, waiter);
      signal.addEventListener('abort', leave, { once: true });
      this.#admitWaiters();
    });
  }

  release(weight = 1): void {
    this.#used -= weight;
    this.#admitWaiters();
  }

  #admitWaiters(): void {
    for (let next = this.#waiters[0]; next && this.#fits(next.weight); next = this.#waiters[0]) {
      this.#waiters.shift();
      this.#used += next.weight;
      next.admit();
    }
  }

  /** Something larger than the whole capacity runs alone rather than never. */
  #fits(weight: number): boolean {
    return this.#used === 0 || this.#used + weight <= this.capacity;
  }
}
