import { ConchError } from '@conch/core';

/** Bounds the requests in flight, and with them every queue that they could wait in. */
export class Admission {
  readonly #limit: number;
  #inFlight = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Runs `work` under a permit, or refuses it at once. */
  async admit<T>(work: () => Promise<T>): Promise<T> {
    if (this.#inFlight >= this.#limit) {
      throw new ConchError(
        'overloaded',
        `Conch is at its limit of ${this.#limit} requests in flight.`,
        { retryAfterSeconds: 1 },
      );
    }
    this.#inFlight++;
    try {
      return await work();
    } finally {
      this.#inFlight--;
    }
  }
}
