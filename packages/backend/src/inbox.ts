const due: (() => void)[] = [];

/** Runs `deliver` once this turn of the event loop has read all that the network holds. */
function afterReads(deliver: () => void): void {
  if (due.push(deliver) > 1) return;
  setImmediate(() => {
    for (const each of due.splice(0)) each();
  });
}

interface Reader<T> {
  resolve(result: IteratorResult<T[], undefined>): void;
  reject(error: unknown): void;
}

/** Turns pushed items into an iterable for one reader. Items that arrive together come as one batch. */
export class Inbox<T> implements AsyncIterableIterator<T[], undefined> {
  readonly #onLeave: () => void;
  #items: T[] = [];
  #ending: { error?: unknown } | undefined;
  #reader: Reader<T> | undefined;
  #scheduled = false;

  /** `onLeave` runs if the reader stops before the end. */
  constructor(onLeave: () => void) {
    this.#onLeave = onLeave;
  }

  push(item: T): void {
    if (this.#ending) return;
    this.#items.push(item);
    this.#schedule();
  }

  /** The first ending counts. The reader meets an error after the items that came before it. */
  end(error?: unknown): void {
    this.#ending ??= { error };
    this.#schedule();
  }

  /** Resolves when there is something to read, and leaves it unread. Rejects if that is an error. */
  async arrival(): Promise<void> {
    const { value = [] } = await this.next();
    this.#items = [...value, ...this.#items];
  }

  next(): Promise<IteratorResult<T[], undefined>> {
    return new Promise((resolve, reject) => {
      this.#reader = { resolve, reject };
      if (this.#items.length > 0 || this.#ending) this.#deliver();
    });
  }

  async return(): Promise<IteratorResult<T[], undefined>> {
    if (!this.#ending) this.#onLeave();
    this.#items = [];
    this.end();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  #schedule(): void {
    if (this.#scheduled || !this.#reader) return;
    this.#scheduled = true;
    afterReads(this.#deliver);
  }

  readonly #deliver = (): void => {
    const reader = this.#reader;
    const items = this.#items;
    this.#scheduled = false;
    if (!reader) return;
    this.#reader = undefined;
    this.#items = [];
    if (items.length > 0) reader.resolve({ done: false, value: items });
    else if (this.#ending?.error) reader.reject(this.#ending.error);
    else reader.resolve({ done: true, value: undefined });
  };
}
