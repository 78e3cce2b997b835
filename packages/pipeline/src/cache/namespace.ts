import type { Model } from '@conch/backend';
import { type Cache, type Found, hashKey, type Lookup } from '@conch/cache';

/** Raise this when a release changes the answer that some input gets, or the form it is kept in. */
const answersRevision = '2';

/** One model's part of the cache. Its keys hold everything about the model that shapes an answer. */
export class CacheNamespace {
  readonly #cache: Cache;
  readonly #modelName: string;
  readonly #fingerprint: string;
  readonly #ttlMs: number;

  constructor(cache: Cache, model: Model, settings: object, ttlMs: number) {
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

  resolve<T>(
    digests: readonly string[],
    { signal, compute }: Pick<Lookup<T>, 'signal' | 'compute'>,
  ): Promise<Found<T>[]> {
    const prefix = `${this.#fingerprint}@${this.#cache.purges.timeOf(this.#modelName)}`;
    const keys = digests.map((digest) => `${prefix}:${digest}`);
    return this.#cache.resolve({ keys, ttlMs: this.#ttlMs, signal, compute });
  }
}
