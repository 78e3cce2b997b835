import { ConchError, formatDuration } from '@conch/core';

/** The phases of a request, in order. `queue` is every wait for a worker or for tensor memory. */
export type Phase = 'read' | 'queue' | 'encode' | 'infer' | 'decode';

/** The life of one request: when to give up on it, and where its time went. */
export class Scope {
  /** Milliseconds by phase. */
  readonly timings = new Map<Phase, number>();
  /** Epoch milliseconds. */
  readonly deadline: number;
  /** Aborts, with a ConchError, when the caller leaves or the deadline passes. */
  readonly signal: AbortSignal;
  readonly #controller = new AbortController();
  readonly #timer: NodeJS.Timeout;

  constructor(timeoutMs: number) {
    this.signal = this.#controller.signal;
    this.deadline = Date.now() + timeoutMs;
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
      this.timings.set(phase, (this.timings.get(phase) ?? 0) + performance.now() - start);
    }
  }

  abort(reason: ConchError): void {
    this.end();
    this.#controller.abort(reason);
  }

  end(): void {
    clearTimeout(this.#timer);
  }
}
