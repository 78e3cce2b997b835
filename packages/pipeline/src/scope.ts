import { ConchError, formatDuration } from '@conch/core';
import { metrics, recording, type Trace } from '@conch/telemetry';
import type { Permit } from './admit/admission.ts';

/** The phases of a request, in order. `queue` is every wait for a worker or for tensor memory. */
type Phase = 'read' | 'cache' | 'queue' | 'encode' | 'infer' | 'decode';

/** Puts all of a scope's work behind every interactive caller's. */
export const backgroundPriority = 2;

type CacheStatus = 'hit' | 'miss' | 'partial' | 'bypass';

/** What any piece of work needs: when to give up, and where to book its time. */
export interface Context {
  /** Aborts, with a ConchError, when nobody waits any more. */
  readonly signal: AbortSignal;
  /** Epoch milliseconds. */
  readonly deadline: number;
  /** Added to its place in every queue. Lower goes first. */
  readonly priority: number;
  time<T>(phase: Phase, work: () => T | Promise<T>): Promise<T>;
}

/** The life of one request. Its signal aborts when the caller leaves or the deadline passes. */
export class Scope implements Context {
  /** Milliseconds by phase. */
  readonly timings = new Map<Phase, number>();
  readonly deadline: number;
  readonly signal: AbortSignal;
  readonly permit: Permit | undefined;
  /** False bypasses the cache both ways. */
  useCache = true;
  priority = 0;
  /** Set if the answer is of a kind that can be cached. */
  cacheStatus: CacheStatus | undefined;
  /** For metrics. Set only once a server is known to have the model, so callers add no series. */
  model = '';
  /** The name of the caller's key. */
  key: string | undefined;
  /** Set only if the request is sampled. */
  trace: Trace | undefined;
  readonly startedAt = performance.now();
  readonly #controller = new AbortController();
  readonly #timer: NodeJS.Timeout;

  constructor(timeoutMs: number, permit?: Permit) {
    this.signal = this.#controller.signal;
    this.deadline = Date.now() + timeoutMs;
    this.permit = permit;
    this.#timer = setTimeout(() => {
      this.abort(
        new ConchError(
          'timeout',
          `The request took longer than its limit of ${formatDuration(timeoutMs)}.`,
        ),
      );
    }, timeoutMs);
  }

  async time<T>(phase: Phase, work: () => T | Promise<T>): Promise<T> {
    const start = performance.now();
    try {
      return await work();
    } finally {
      this.book(phase, start);
    }
  }

  /** Books the time since `start`, a reading of `performance.now()`. */
  book(phase: Phase, start: number): void {
    // The backend's spans need their parent beforehand, so a call makes its own span.
    if (phase !== 'infer') this.trace?.phase(phase, start);
    this.timings.set(phase, (this.timings.get(phase) ?? 0) + performance.now() - start);
  }

  /** Call once, when the work is over. */
  recordPhases(): void {
    if (!recording.on) return;
    for (const [phase, ms] of this.timings) metrics.phase.of(this.model, phase).observe(ms / 1000);
  }

  /** For work that this request starts, but that others may wait for after its caller has left. */
  under(signal: AbortSignal): Context {
    return {
      signal,
      deadline: this.deadline,
      priority: this.priority,
      time: (phase, work) => this.time(phase, work),
    };
  }

  abort(reason: ConchError): void {
    this.end();
    this.#controller.abort(reason);
  }

  /** Stops the deadline's timer. */
  end(): void {
    clearTimeout(this.#timer);
  }
}
