/** Lends a fixed set of things in order of asking. A borrower who gives up leaves the queue. */
export class Lender<Thing> {
  readonly #free: Thing[];
  readonly #waiting = new Set<(thing: Thing) => void>();

  constructor(things: readonly Thing[]) {
    this.#free = [...things];
  }

  async lend(signal: AbortSignal, use: (thing: Thing) => Promise<void>): Promise<void> {
    signal.throwIfAborted();
    const thing = this.#free.pop() ?? (await this.#wait(signal));
    try {
      await use(thing);
    } finally {
      const [next] = this.#waiting;
      if (next) next(thing);
      else this.#free.push(thing);
    }
  }

  #wait(signal: AbortSignal): Promise<Thing> {
    return new Promise((resolve, reject) => {
      const receive = (thing: Thing) => {
        this.#waiting.delete(receive);
        resolve(thing);
      };
      this.#waiting.add(receive);
      signal.addEventListener('abort', () => {
        if (this.#waiting.delete(receive)) reject(signal.reason);
      });
    });
  }
}
