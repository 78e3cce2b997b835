import type { Settings } from '@conch/core/settings';
import { LRUCache } from 'lru-cache';
import { type Entry, sizeOf } from './entry.ts';

/** Stored responses in the supervisor, where every process finds them. */
export class MemoryStore {
  readonly #owners = new Map<string, LRUCache<string, string>>();
  readonly #settings: Settings['responses'];

  constructor(settings: Settings['responses']) {
    this.#settings = settings;
  }

  get(owner: string, ids: readonly string[]): (string | undefined)[] {
    const own = this.#owners.get(owner);
    return ids.map((id) => own?.peek(id));
  }

  put(owner: string, entries: readonly Entry[]): void {
    const { ttl, per_key: maxSize } = this.#settings;
    const own =
      this.#owners.get(owner) ??
      new LRUCache<string, string>({ ttl, ttlAutopurge: true, maxSize, sizeCalculation: sizeOf });
    this.#owners.set(owner, own);
    for (const [id, json] of entries) own.set(id, json);
    this.#trim();
  }

  /** Takes from whoever holds the most, so that a busy key cannot push out a quiet one's. */
  #trim(): void {
    const all = [...this.#owners.values()];
    let excess = all.reduce((sum, own) => sum + own.calculatedSize, -this.#settings.memory);
    while (excess > 0) {
      const largest = all.reduce((a, b) => (a.calculatedSize >= b.calculatedSize ? a : b));
      const before = largest.calculatedSize;
      largest.pop();
      excess -= before - largest.calculatedSize;
    }
  }
}
