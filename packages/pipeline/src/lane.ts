import type { Reservation, Slots } from '@conch/backend';
import { ConchError, formatDuration, Semaphore, sizeClass } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { type Quota, Usage } from './admission.ts';
import type { Effort } from './scope.ts';

/** How much of each limit one model may take when there are others to keep room for. */
const sharedFraction = 0.75;
const paceWindowMs = 30_000;

/** One backend model's share of Conch, so that a slow model cannot starve the rest. */
export class Lane {
  readonly #slots: Slots;
  readonly #tensorMemory: Semaphore;
  readonly #used = new Usage();
  readonly #limits: Usage;
  /** The fastest answer of this window and of the last. */
  #fastestMs = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  #window = 0;

  constructor(slots: Slots, limits: Settings['limits'], alone: boolean) {
    const share = (limit: number): number => (alone ? limit : Math.ceil(limit * sharedFraction));
    this.#slots = slots;
    this.#tensorMemory = new Semaphore(share(limits.tensor_memory));
    this.#limits = {
      requests: share(limits.concurrency),
      streams: share(limits.streams),
      bytes: share(limits.bytes_in_flight),
    };
  }

  /** `concurrency` is the model's own setting, which replaces its default share. */
  quota(name: string, concurrency: number | undefined): Quota {
    const limits = concurrency
      ? { ...this.#limits, requests: concurrency, streams: concurrency }
      : this.#limits;
    return { holder: `Model "${name}"`, used: this.#used, limits };
  }

  /** Takes from the model's share first, so that its backlog waits here and not in front of others. */
  async reserve(byteLength: number, { signal, priority = 0 }: Effort): Promise<Reservation> {
    const weight = sizeClass(byteLength);
    await this.#tensorMemory.acquire({ signal, weight, priority });
    const leave = (): void => this.#tensorMemory.release(weight);
    const { open, release } = await this.#slots
      .reserve(byteLength, { signal, priority })
      .catch((error: unknown) => {
        leave();
        throw error;
      });
    return {
      open,
      release() {
        release();
        leave();
      },
    };
  }

  noteAnswer(ms: number): void {
    this.#turnWindow();
    this.#fastestMs[0] = Math.min(this.#fastestMs[0] as number, ms);
  }

  /** Keeps work off the GPU that could not be finished in time even at the model's best recent pace. */
  assertTimeLeft(deadline: number): void {
    this.#turnWindow();
    const fastestMs = Math.min(...this.#fastestMs);
    const leftMs = Math.max(deadline - Date.now(), 0);
    if (!Number.isFinite(fastestMs) || leftMs >= fastestMs) return;
    const [left, needed] = [leftMs, Math.ceil(fastestMs)].map(formatDuration);
    throw new ConchError(
      'timeout',
      `The request waited until only ${left} of its time was left, and the model needs at least ${needed}.`,
    );
  }

  #turnWindow(): void {
    const window = Math.floor(performance.now() / paceWindowMs);
    if (window === this.#window) return;
    const last =
      window === this.#window + 1 ? (this.#fastestMs[0] as number) : Number.POSITIVE_INFINITY;
    this.#fastestMs = [Number.POSITIVE_INFINITY, last];
    this.#window = window;
  }
}
