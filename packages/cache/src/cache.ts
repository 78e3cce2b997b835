import { ConchError, type ErrorCode } from '@conch/core';
import { Purges } from './purges.ts';
import { SingleFlight } from './single-flight.ts';
import { type TierOptions, Tiers } from './tiers.ts';

type Source = 'memory' | 'redis' | 'backend';

export interface Found<T> {
  value: T;
  source: Source;
}

export interface Lookup<T> {
  keys: readonly string[];
  ttlMs: number;
  signal: AbortSignal;
  /**
   * Makes the values of the keys at these positions, which are all different. `signal` aborts once
   * nobody waits for them any more. `keep` is false for values that must not be stored.
   */
  compute(positions: number[], signal: AbortSignal): Promise<{ values: T[]; keep: boolean }>;
}

type Results<T = unknown> = Map<string, Found<T>>;

/** Gives each value from the nearest place that has it, and computes none twice at once. */
export class Cache {
  readonly purges: Purges;
  readonly #tiers: Tiers;
  readonly #flights = new Map<string, SingleFlight<Results>>();

  private constructor(options: TierOptions) {
    this.#tiers = new Tiers(options);
    this.purges = new Purges(options.redis);
  }

  static async open(options: TierOptions): Promise<Cache> {
    const cache = new Cache(options);
    await cache.purges.sync();
    return cache;
  }

  /** One result for each key, in order. Values are shared between callers, who must not change them. */
  async resolve<T>(lookup: Lookup<T>): Promise<Found<T>[]> {
    const found: Results = new Map();
    for (const key of lookup.keys) {
      const value = found.has(key) ? undefined : this.#tiers.fromMemory(key);
      if (value !== undefined) found.set(key, { value, source: 'memory' });
    }
    await this.#fetchMissing(lookup, found, true);
    await this.#fetchMissing(lookup, found, false);
    return lookup.keys.map((key) => found.get(key) as Found<T>);
  }

  close(): void {
    this.purges.close();
  }

  /** With `share`, it joins others' flights, and leaves a key unfound if theirs was refused. */
  async #fetchMissing<T>(lookup: Lookup<T>, found: Results, share: boolean): Promise<void> {
    lookup.signal.throwIfAborted();
    const joined = new Set<SingleFlight<Results>>();
    const own = new Map<string, number>();
    lookup.keys.forEach((key, position) => {
      if (found.has(key) || own.has(key)) return;
      const flight = share ? this.#flights.get(key) : undefined;
      if (flight && !flight.cancelled) joined.add(flight);
      else own.set(key, position);
    });

    const waits = [...joined].map((flight) =>
      flight.join(lookup.signal).catch((error: unknown) => ignoreOthersFailure(error, flight)),
    );
    const flight = own.size > 0 ? this.#start(own, lookup) : undefined;
    if (flight) waits.push(flight.join(lookup.signal));
    try {
      for (const results of await Promise.all(waits))
        for (const [key, result] of results) found.set(key, result);
    } finally {
      // The flight works on this caller's memory, so the caller stays until it has ended.
      await flight?.result.catch(() => {});
    }
  }

  #start<T>(positions: Map<string, number>, lookup: Lookup<T>): SingleFlight<Results> {
    const flight: SingleFlight<Results> = new SingleFlight(positions.size, (signal) =>
      this.#fetch(positions, lookup, signal).finally(() => {
        for (const key of positions.keys())
          if (this.#flights.get(key) === flight) this.#flights.delete(key);
      }),
    );
    for (const key of positions.keys()) this.#flights.set(key, flight);
    return flight;
  }

  async #fetch<T>(
    positions: Map<string, number>,
    lookup: Lookup<T>,
    signal: AbortSignal,
  ): Promise<Results> {
    const found: Results = new Map();
    const keys = [...positions.keys()];
    const stored = this.purges.synced ? await this.#tiers.fromRedis(keys) : [];
    keys.forEach((key, index) => {
      if (stored[index] !== undefined) found.set(key, { value: stored[index], source: 'redis' });
    });

    const missing = keys.filter((key) => !found.has(key));
    if (missing.length === 0) return found;
    const { values, keep } = await lookup.compute(
      missing.map((key) => positions.get(key) as number),
      signal,
    );
    const computed = new Map(missing.map((key, index) => [key, values[index]]));
    if (keep) this.#tiers.store(computed, lookup.ttlMs);
    for (const [key, value] of computed) found.set(key, { value, source: 'backend' });
    return found;
  }
}

/** Failures of the server or of Conch that one input among several can cause. */
const singleInputFaults: ReadonlySet<ErrorCode> = new Set([
  'backend_error',
  'internal_error',
  'model_mismatch',
  'worker_failed',
]);

/** Another caller's flight may fail on an input that this caller does not share, or on that caller's deadline. */
function ignoreOthersFailure(error: unknown, flight: SingleFlight<Results>): Results {
  const { status, code } = ConchError.from(error);
  if (status < 429 || code === 'timeout' || (flight.size > 1 && singleInputFaults.has(code)))
    return new Map();
  throw error;
}
