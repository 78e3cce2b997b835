import { ConchError } from '@conch/core';

export interface Permit {
  /** Trades a place among the requests for one among the streams, which are many and mostly idle. */
  becomeStream(): void;
}

/** Bounds the requests in flight, and with them every queue that they could wait in. */
export class Admission {
  readonly #limit: number;
  readonly #streamLimit: number;
  #inFlight = 0;
  #streams = 0;

  constructor(limit: number, streamLimit: number) {
    this.#streamLimit = streamLimit;
    this.#limit = limit;
  }

  /** Runs `work` under a permit, or refuses it at once. */
  async admit<T>(work: (permit: Permit) => Promise<T>): Promise<T> {
    if (this.#inFlight >= this.#limit) {
      throw new ConchError(
        'overloaded',
        `Conch is at its limit of ${this.#limit} requests in flight.`,
        { retryAfterSeconds: 1 },
      );
    }
    this.#inFlight++;
    let streaming = false;
    const becomeStream = (): void => {
      if (streaming) return;
      if (this.#streams >= this.#streamLimit) {
        throw new ConchError(
          'overloaded',
          `Conch is at its limit of ${this.#streamLimit} open streams.`,
          { retryAfterSeconds: 1 },
        );
      }
      streaming = true;
      this.#streams++;
      this.#inFlight--;
    };
    try {
      return await work({ becomeStream });
    } finally {
      if (streaming) this.#streams--;
      else this.#inFlight--;
    }
  }
}
