import { ConchError, formatDuration } from '@conch/core';

const answersKept = 16;
const memoryMs = 60_000;
/** Without a margin, a long queue settles where its calls run out of time just as they are served. */
const queueMargin = 1.25;

interface Answer {
  tookMs: number;
  /** How many calls the model answered in that time, this one included. */
  served: number;
  at: number;
}

/** How fast one model has been answering. It keeps calls off the GPU that could not end in time. */
export class LatencyEstimator {
  readonly #answers: Answer[] = [];
  #served = 0;
  #inFlight = 0;
  /** When the model's queue last proved too long. */
  #overrunAt = Number.NEGATIVE_INFINITY;

  /** Makes the call, unless it has no chance by `deadline`, in epoch milliseconds. */
  async within<T>(deadline: number, call: () => Promise<T>): Promise<T> {
    const [start, ahead, servedBefore] = [performance.now(), this.#inFlight, this.#served];
    this.#assertTime(Math.max(deadline - Date.now(), 0), start);
    this.#inFlight++;
    try {
      const answer = await call();
      const at = performance.now();
      this.#answers.push({ tookMs: at - start, served: ++this.#served - servedBefore, at });
      if (this.#answers.length > answersKept) this.#answers.shift();
      return answer;
    } catch (error) {
      if (ahead > 0 && error instanceof ConchError && error.code === 'timeout')
        this.#overrunAt = performance.now();
      throw error;
    } finally {
      this.#inFlight--;
    }
  }

  #assertTime(leftMs: number, now: number): void {
    const neededMs = this.#neededMs(now);
    if (neededMs <= leftMs) return;

    const [left, needed] = [leftMs, Math.ceil(neededMs)].map(formatDuration);
    if (this.#inFlight === 0) {
      throw new ConchError(
        'timeout',
        `The request waited until only ${left} of its time was left, and the model needs ${needed}.`,
      );
    }
    this.#overrunAt = now;
    throw new ConchError(
      'overloaded',
      `The model is too busy to answer in time: behind ${this.#inFlight} calls it needs ${needed}, and the request has ${left} left.`,
      { retryAfterSeconds: 1 },
    );
  }

  /**
   * The most hopeful estimate that any recent answer gives, since inputs differ in cost. A batcher
   * may absorb a longer queue, so that counts as slower only once a queue has proved too long.
   */
  #neededMs(now: number): number {
    const wary = this.#inFlight > 0 && now - this.#overrunAt < memoryMs;
    let leastMs = Number.POSITIVE_INFINITY;
    for (const { tookMs, served, at } of this.#answers) {
      const growth = (this.#inFlight + 1) / served;
      if (now - at < memoryMs)
        leastMs = Math.min(leastMs, tookMs * (wary ? growth * queueMargin : Math.min(growth, 1)));
    }
    return Number.isFinite(leastMs) ? leastMs : 0;
  }
}
