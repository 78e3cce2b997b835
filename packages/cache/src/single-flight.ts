import { ConchError } from '@conch/core';

/** Work that several callers wait for. It is cancelled when the last of them leaves. */
export class SingleFlight<T> {
  readonly result: Promise<T>;
  /** How many inputs it works on. */
  readonly size: number;
  readonly #controller = new AbortController();
  #callers = 0;

  constructor(size: number, work: (signal: AbortSignal) => Promise<T>) {
    this.size = size;
    this.result = work(this.#controller.signal);
    // With every caller gone, nobody is left to hear of a failure.
    this.result.catch(() => {});
  }

  get cancelled(): boolean {
    return this.#controller.signal.aborted;
  }

  /** The result, or `signal`'s reason as soon as it aborts. */
  join(signal: AbortSignal): Promise<T> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        reject(signal.reason);
        if (--this.#callers === 0) this.#controller.abort(ConchError.from(signal.reason));
      };
      this.#callers++;
      if (signal.aborted) return leave();
      signal.addEventListener('abort', leave);
      void this.result
        .then(resolve, reject)
        .finally(() => signal.removeEventListener('abort', leave));
    });
  }
}
