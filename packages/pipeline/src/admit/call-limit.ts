const initialLimit = 8;
const leastLimit = 2;
const memoryMs = 60_000;
/** Growing the limit takes a few round trips, which a model this slow for its timeout cannot spare. */
const slowShare = 1 / 30;

/** The range of the latency to aim at, as multiples of the model's own and at least some milliseconds. */
const [strict, relaxed] = [
  { factor: 2.5, leastMs: 100 },
  { factor: 6, leastMs: 500 },
];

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
  /** The latency that callers would like. A short one can cost a batcher half of its throughput. */
  wantedMs = Number.POSITIVE_INFINITY;
  readonly #slowMs: number;
  #limit = initialLimit;
  #unloadedMs: number | undefined;
  #meanMs: number | undefined;
  #perCallMs: number | undefined;
  #queuedAt = Number.NEGATIVE_INFINITY;
  /** Until when the server may be working off calls that were given up. */
  #backlogUntil = 0;

  constructor(timeoutMs: number) {
    this.#slowMs = timeoutMs * slowShare;
  }

  get calls(): number {
    const exempt = this.ownMs > this.#slowMs && performance.now() - this.#queuedAt > memoryMs;
    return exempt ? Number.POSITIVE_INFINITY : Math.round(this.#limit);
  }

  get targetMs(): number {
    const msOf = ({ factor, leastMs }: typeof strict) => Math.max(factor * this.ownMs, leastMs);
    return Math.min(Math.max(this.wantedMs, msOf(strict)), msOf(relaxed));
  }

  /** Whether the model answers calls faster together than one after another. */
  get isParallel(): boolean {
    return this.ownMs > 1.5 * (this.#perCallMs ?? 0);
  }

  /** From now until the answer, for a call that must first wait for this many others to start. */
  expectedMs(waiting: number): number {
    return waiting * (this.#perCallMs ?? 0) + (this.#meanMs ?? 0);
  }

  noteAnswer(sample: Sample): void {
    const { tookMs, ahead, answered } = sample;
    // If the model's own time was underrated, the limit sinks to its least, where that is measured anew.
    const unloaded = ahead === 0 || (this.calls <= leastLimit && ahead < leastLimit);
    if (unloaded && !this.#hasBacklog) this.#unloadedMs = toward(this.#unloadedMs, tookMs);
    this.#meanMs = toward(this.#meanMs, tookMs);
    this.#perCallMs = toward(this.#perCallMs, tookMs / answered);
    this.#adjust(sample);
  }

  /**
   * Learns from a call whose caller left, since a queue that outlasts every caller gives no answers.
   * Gives the time that the server is likely to go on working for it.
   */
  noteAbandoned(sample: Sample): number {
    const meanMs = this.expectedMs(0);
    if (meanMs === 0 || sample.tookMs <= this.targetMs) return meanMs - sample.tookMs;
    this.#backlogUntil = performance.now() + 3 * sample.tookMs;
    this.#adjust(sample);
    return meanMs;
  }

  /** Nothing has ended for a while. The model may be slow, but take any number of calls at once. */
  noteStall(): void {
    if (!this.#hasBacklog) this.#limit *= 2;
  }

  #adjust({ tookMs, ahead, answered }: Sample): void {
    const fitting = Math.max((answered * this.targetMs) / tookMs, leastLimit);
    if (tookMs <= this.targetMs) {
      // A limit that was far from reached has proved nothing.
      if (2 * (ahead + 1) > this.#limit) this.#limit = Math.max(this.#limit, fitting);
    } else if (ahead >= leastLimit) {
      this.#queuedAt = performance.now();
      this.#limit = toward(Math.min(this.#limit, ahead + 1), fitting);
    }
  }

  get #hasBacklog(): boolean {
    return performance.now() < this.#backlogUntil;
  }

  /** What a call takes when it does not queue. */
  get ownMs(): number {
    return Math.min(this.#unloadedMs ?? Number.POSITIVE_INFINITY, this.#meanMs ?? 0);
  }
}
