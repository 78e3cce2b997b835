const initialLimit = 8;
const leastLimit = 2;
const memoryMs = 60_000;
/** Growing the limit takes a few round trips, which a model this slow for its timeout cannot spare. */
const slowShare = 1 / 30;

/** The latency to aim at, as a multiple of the model's own and at least some milliseconds. */
const targets = { relaxed: { factor: 6, leastMs: 500 }, strict: { factor: 2.5, leastMs: 100 } };

export interface Sample {
  tookMs: number;
  /** How many calls were in flight when it began. */
  ahead: number;
  /** How many the model answered in its time, itself included. */
  answered: number;
}

const toward = (old: number | undefined, sample: number): number =>
  old === undefined ? sample : old + (sample - old) / 4;

/**
 * Adaptive concurrency: enough calls in flight to keep a model busy, and few enough that its queue is
 * short. By Little's law, that is its throughput times the latency that is aimed at.
 */
export class CallLimit {
  /** Whether a short queue matters more than the last few percent of a batcher's throughput. */
  strict = false;
  readonly #slowMs: number;
  #limit = initialLimit;
  #unloadedMs: number | undefined;
  #meanMs: number | undefined;
  #perCallMs: number | undefined;
  #queuedAt = Number.NEGATIVE_INFINITY;

  constructor(timeoutMs: number) {
    this.#slowMs = timeoutMs * slowShare;
  }

  get calls(): number {
    const exempt = this.#ownMs > this.#slowMs && performance.now() - this.#queuedAt > memoryMs;
    return exempt ? Number.POSITIVE_INFINITY : Math.round(this.#limit);
  }

  get targetMs(): number {
    const { factor, leastMs } = this.strict ? targets.strict : targets.relaxed;
    return Math.max(factor * this.#ownMs, leastMs);
  }

  /** From now until the answer, for a call that must first wait for this many others to start. */
  expectedMs(waiting: number): number {
    return waiting * (this.#perCallMs ?? 0) + (this.#meanMs ?? 0);
  }

  noteAnswer({ tookMs, ahead, answered }: Sample): void {
    // If the model's own time was underrated, the limit sinks to its least, where that is measured anew.
    if (ahead === 0 || (this.calls <= leastLimit && ahead < leastLimit))
      this.#unloadedMs = toward(this.#unloadedMs, tookMs);
    this.#meanMs = toward(this.#meanMs, tookMs);
    this.#perCallMs = toward(this.#perCallMs, tookMs / answered);

    const fitting = Math.max((answered * this.targetMs) / tookMs, leastLimit);
    if (tookMs <= this.targetMs) {
      // A limit that was far from reached has proved nothing.
      if (2 * (ahead + 1) > this.#limit) this.#limit = Math.max(this.#limit, fitting);
    } else if (ahead >= leastLimit) {
      this.#queuedAt = performance.now();
      this.#limit = toward(Math.min(this.#limit, ahead + 1), fitting);
    }
  }

  /** Nothing has ended for a while. The model may be slow, but take any number of calls at once. */
  noteStall(): void {
    this.#limit *= 2;
  }

  get #ownMs(): number {
    return Math.min(this.#unloadedMs ?? Number.POSITIVE_INFINITY, this.#meanMs ?? 0);
  }
}
