import type { Model } from '@conch/backend';
import { type Cache, type Found, hashKey, type Lookup } from '@conch/cache';
import type { ModelSettings, Settings } from '@conch/core/settings';

/** Raise this when a release changes the answer that some input gets, or the form it is kept in. */
const answersRevision = '1';

/** One model's part of the cache. Its keys hold everything about the model that shapes an answer. */
export class Shelf {
  readonly #cache: Cache;
  readonly #modelName: string;
  readonly #fingerprint: string;
  readonly #ttlMs: number;

  private constructor(cache: Cache, model: Model, settings: ModelSettings, ttlMs: number) {
    const shaping = { ...settings, cache: undefined, concurrency: undefined };
    this.#cache = cache;
    this.#modelName = model.name;
    this.#fingerprint = hashKey([
      answersRevision,
      JSON.stringify(model),
      JSON.stringify(shaping),
    ]).slice(0, 22); // 132 bits
    this.#ttlMs = ttlMs;
  }

  /** Undefined if the model is not cached. Raw tensors may be anything, so they are only by choice. */
  static for(
    cache: Cache,
    general: Settings['cache'],
    model: Model,
    settings: ModelSettings,
  ): Shelf | undefined {
    if (settings.task === 'generate') return undefined;
    const choice = settings.cache ?? (general.enabled && settings.task !== 'raw');
    if (!choice) return undefined;
    return new Shelf(cache, model, settings, (choice !== true && choice.ttl) || general.ttl);
  }

  resolve<T>(
    digests: readonly string[],
    { signal, compute }: Pick<Lookup<T>, 'signal' | 'compute'>,
  ): Promise<Found<T>[]> {
    const prefix = `${this.#fingerprint}@${this.#cache.purges.timeOf(this.#modelName)}`;
    const keys = digests.map((digest) => `${prefix}:${digest}`);
    return this.#cache.resolve({ keys, ttlMs: this.#ttlMs, signal, compute });
  }
}
