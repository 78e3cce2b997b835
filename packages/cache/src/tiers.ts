import { copyBytes } from '@conch/core';
import { LRUCache } from 'lru-cache';
import type { RedisClient } from './connect.ts';
import { openEntry, openForeignEntry, packEntry } from './entry.ts';
import { Headroom } from './headroom.ts';
import type { RedisLink } from './redis-link.ts';
import { WriteBehind } from './write-behind.ts';

export interface TierOptions {
  memoryBytes: number;
  redis: RedisLink | undefined;
  waitMs: number;
  /** Set if the job queue is in the same Redis, which then must never be full. */
  leaveRoom?: boolean;
}

/** What an entry costs beyond its bytes: its key, its Buffer and its place in the list. */
const entryOverhead = 400;
/** Moving more through Redis would stall every other request's lookup. */
const largestSharedEntry = 1024 * 1024;
/** Redis needs a little time for each key, however healthy it is. */
const waitMsPerKey = 0.02;

/** Where answers are kept: in this process's memory, and behind that in Redis. */
export class Tiers {
  readonly #memory: LRUCache<string, Buffer>;
  readonly #redis: RedisLink | undefined;
  readonly #waitMs: number;
  readonly #writes: WriteBehind | undefined;

  constructor({ memoryBytes, redis, waitMs, leaveRoom }: TierOptions) {
    this.#memory = new LRUCache({
      maxSize: memoryBytes,
      sizeCalculation: (entry) => entry.length + entryOverhead,
    });
    this.#redis = redis;
    this.#waitMs = waitMs;
    this.#writes = redis && new WriteBehind(redis, leaveRoom ? new Headroom() : undefined);
  }

  fromMemory(key: string): unknown {
    const entry = this.#memory.get(key);
    return entry && openEntry(entry);
  }

  /** A value or undefined for each key. A bad entry counts as a miss, whose answer then replaces it. */
  async fromRedis(keys: readonly string[]): Promise<unknown[]> {
    const entries = await this.#redis?.attempt(
      this.#waitMs + Math.floor(keys.length * waitMsPerKey),
      (client) =>
        readAll(
          client,
          keys.map((key) => this.#redisKey(key)),
        ),
    );
    return keys.map((key, index) => {
      const received = entries?.[index];
      if (!received) return undefined;
      // A copy, because the reply is a view of the connection's larger buffer.
      const entry = Buffer.allocUnsafeSlow(received.length);
      copyBytes(received, entry, 0);
      const value = openForeignEntry(key, entry);
      if (value !== undefined) this.#memory.set(key, entry);
      return value;
    });
  }

  /** Returns at once: nobody waits for Redis to take it. */
  store(values: ReadonlyMap<string, unknown>, ttlMs: number): void {
    const entries = [...values].map(([key, value]) => ({
      key,
      entry: packEntry(key, value, Date.now() + ttlMs),
    }));
    for (const { key, entry } of entries) this.#memory.set(key, entry);
    const shared = entries.filter(({ entry }) => entry.length <= largestSharedEntry);
    this.#writes?.add(shared.map(({ key, entry }) => ({ key: this.#redisKey(key), entry, ttlMs })));
  }

  #redisKey(key: string): string {
    return `${this.#redis?.prefix}:cache:${key}`;
  }
}

/** A Cluster refuses one command for keys that lie on several nodes. */
function readAll(client: RedisClient, keys: string[]): Promise<(Buffer | null)[]> {
  if (!client.isCluster) return client.mgetBuffer(keys);
  return Promise.all(keys.map((key) => client.getBuffer(key).catch(() => null)));
}
