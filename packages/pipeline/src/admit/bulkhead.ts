import type { Reservation, Slots } from '@conch/backend';
import { Semaphore, sizeClass } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import type { Context } from '../scope.ts';
import { type Claim, type Quota, Usage } from './admission.ts';
import { LatencyEstimator } from './latency-estimator.ts';
import { Scheduler } from './scheduler.ts';

/** A model may take this much of what the others have left, so there is always room for one more. */
const sharedFraction = 0.75;

/** The bulkheads of the backend's models. Only a model that a server has gets one, so callers cannot add any. */
export class Bulkheads {
  readonly slots: Slots;
  readonly limits: Settings['limits'];
  readonly byName = new Map<string, Bulkhead>();
  /** The server's name for the only model that the settings name. That one need keep no room. */
  sole: string | undefined;
  readonly #exposed: readonly string[];

  constructor(slots: Slots, { limits, v2 }: Settings) {
    this.slots = slots;
    this.limits = limits;
    this.#exposed = v2.models ?? [];
  }

  setConfigured(names: readonly string[]): void {
    const [first, second] = new Set([...names, ...this.#exposed]);
    this.sole = second === undefined ? first : undefined;
  }

  of(name: string): Bulkhead {
    const bulkhead = this.byName.get(name) ?? new Bulkhead(name, this);
    this.byName.set(name, bulkhead);
    return bulkhead;
  }
}

/** One backend model's share of Conch, so that slow models cannot starve the rest. */
export class Bulkhead {
  readonly latency = new LatencyEstimator();
  readonly scheduler: Scheduler;
  readonly #name: string;
  readonly #bulkheads: Bulkheads;
  readonly #tensorMemory: Semaphore;
  readonly #used = new Usage();

  constructor(name: string, bulkheads: Bulkheads) {
    this.scheduler = new Scheduler(bulkheads.limits);
    this.#name = name;
    this.#bulkheads = bulkheads;
    this.#tensorMemory = new Semaphore(Math.ceil(bulkheads.limits.tensor_memory * sharedFraction));
  }

  /** `concurrency` is the model's own setting, which replaces its default share. */
  quota(name: string, concurrency: number | undefined): Quota {
    const whole = this.#bulkheads.limits;
    const limits = (): Claim => ({
      requests: concurrency ?? this.#share('requests', whole.concurrency),
      streams: concurrency ?? this.#share('streams', whole.streams),
      bytes: this.#share('bytes', whole.bytes_in_flight),
    });
    return {
      holder: `Model "${name}"`,
      used: this.#used,
      get limits() {
        return limits();
      },
    };
  }

  /** Takes from the model's share first, so that its backlog waits here and not in front of others. */
  async reserve(byteLength: number, { signal, priority }: Context): Promise<Reservation> {
    const { slots, sole } = this.#bulkheads;
    if (sole === this.#name) return slots.reserve(byteLength, { signal, priority });
    const weight = sizeClass(byteLength);
    await this.#tensorMemory.acquire({ signal, weight, priority });
    const leave = (): void => this.#tensorMemory.release(weight);
    // Slow models can fill the budget between them, so among equals the one that holds least goes first.
    const held = this.#tensorMemory.used / (this.#tensorMemory.used + this.#tensorMemory.capacity);
    const { open, release } = await slots
      .reserve(byteLength, { signal, priority: priority + held })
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

  #share(kind: keyof Claim, limit: number): number {
    let left = limit;
    for (const bulkhead of this.#bulkheads.byName.values())
      if (bulkhead !== this) left -= bulkhead.#used[kind];
    return this.#bulkheads.sole === this.#name ? left : Math.ceil(left * sharedFraction);
  }
}
