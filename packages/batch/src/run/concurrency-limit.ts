/** Latency up to this always counts as quick: it delays no other caller noticeably. */
const harmlessMs = 60;
/** Latency up to this multiple of the fastest call counts as quick, since larger server batches take longer. */
const tolerance = 3;
/** A wait for a worker that is this short only keeps the workers busy. */
const slackMs = 8;
/** A change shows only a round of calls later, so steps of 1 would make the limit oscillate. */
const fineStep = 1 / 8;

/**
 * How many calls a batch has in flight. It grows while answers stay quick, so the server's batcher
 * is kept full, and shrinks once they only queue there: ahead of other callers, and toward their timeout.
 * It also shrinks once they wait longer for Conch's workers than for the server, which only holds memory.
 */
export class ConcurrencyLimit {
  readonly #most: number;
  readonly #ceilingMs: number;
  #calls: number;
  #fastestMs = Number.POSITIVE_INFINITY;

  constructor(most: number, timeoutMs: number) {
    this.#most = most;
    this.#ceilingMs = timeoutMs / 4;
    this.#calls = Math.min(4, most);
  }

  get calls(): number {
    return Math.floor(this.#calls);
  }

  noteAnswer(queueMs: number, inferMs: number): void {
    const ms = queueMs + inferMs;
    this.#fastestMs = Math.min(this.#fastestMs, ms);
    const quick =
      ms <= Math.min(Math.max(harmlessMs, tolerance * this.#fastestMs), this.#ceilingMs);
    const crowded = queueMs > Math.max(inferMs, slackMs);
    // Two calls let one be encoded while the other runs.
    const fewest = Math.min(ms > this.#ceilingMs ? 1 : 2, this.#most);
    // Waits for workers show that the limit is near its optimum.
    const step = queueMs > slackMs / 4 ? fineStep : 1;
    const change = !quick ? -1 : crowded ? -step : step;
    this.#calls = Math.min(Math.max(this.#calls + change, fewest), this.#most);
  }

  noteRefusal(): void {
    this.#calls = Math.ceil(this.#calls / 2);
  }
}
