import type { Feed } from '@conch/core';

/** What a reader returns to stop before the end. */
export const enough: unique symbol = Symbol('enough');

export type Batches<T> = Feed<T[], typeof enough | undefined>;

const due: (() => void)[] = [];

/** Runs `deliver` once this turn of the event loop has read all that the network holds. */
function afterReads(deliver: () => void): void {
  if (due.push(deliver) > 1) return;
  setImmediate(() => {
    for (const each of due.splice(0)) each();
  });
}

/** Holds pushed items for one reader. Items that arrive together come as one batch. */
export class Inbox<T> {
  readonly #onLeave: () => void;
  /** Undefined while empty. A long-lived array would reach V8's old generation, and delay its items' collection. */
  #items: T[] | undefined;
  #ending: { error?: unknown } | undefined;
  #onReadable: (() => void) | undefined;
  #scheduled = false;

  /** `onLeave` runs if the reader stops before the end. */
  constructor(onLeave: () => void) {
    this.#onLeave = onLeave;
  }

  push(item: T): void {
    if (this.#ending) return;
    if (this.#items) this.#items.push(item);
    else this.#items = [item];
    this.#schedule();
  }

  /** The first ending counts. The reader meets an error after the items that came before it. */
  end(error?: unknown): void {
    this.#ending ??= { error };
    this.#schedule();
  }

  /** Waits for the first item, and leaves it unread. Rejects if an error comes before it. */
  first(): Promise<T | undefined> {
    return new Promise((resolve, reject) =>
      this.#listen(() => {
        this.#onReadable = undefined;
        if (!this.#items && this.#ending?.error) reject(this.#ending.error);
        else resolve(this.#items?.[0]);
      }),
    );
  }

  readonly read: Batches<T> = (take) =>
    new Promise((resolve, reject) =>
      this.#listen(() => {
        const items = this.#items;
        this.#items = undefined;
        try {
          if (items && take(items) === enough) this.#leave();
        } catch (error) {
          this.#leave(error);
        }
        if (!this.#ending) return;
        this.#onReadable = undefined;
        if (this.#ending.error) reject(this.#ending.error);
        else resolve();
      }),
    );

  #leave(error?: unknown): void {
    if (!this.#ending) this.#onLeave();
    this.#ending = { error };
  }

  #listen(onReadable: () => void): void {
    this.#onReadable = onReadable;
    if (this.#items || this.#ending) onReadable();
  }

  #schedule(): void {
    if (this.#scheduled || !this.#onReadable) return;
    this.#scheduled = true;
    afterReads(this.#deliver);
  }

  readonly #deliver = (): void => {
    this.#scheduled = false;
    this.#onReadable?.();
  };
}
