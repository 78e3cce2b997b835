import { Headroom, type RedisLink } from '@conch/cache';
import type { Settings } from '@conch/core/settings';
import { type Entry, sizeOf } from './entry.ts';

const waitMs = 2000;
/** A little above the cache's mark, so that a full cache does not shut responses out. */
const fullAt = 0.8;

/**
 * KEYS[1] is a sorted set of "SIZE KEY" by the time of writing, and the other keys are entries.
 * The set also holds the total size, negated to keep it apart: in a key of its own, it could
 * be evicted without the set. ARGV has the time to live, the size limit, and each entry's size and text.
 */
const putScript = `
local order, ttl, limit = KEYS[1], ARGV[1], tonumber(ARGV[2])
local time = redis.call('TIME')
local now = time[1] * 1e6 + time[2]
local total = -(redis.call('ZSCORE', order, 'total') or 0)
for i = 2, #KEYS do
  local size, text = ARGV[2 * i - 1], ARGV[2 * i]
  redis.call('SET', KEYS[i], text, 'PX', ttl)
  total = total + size * redis.call('ZADD', order, now, size .. ' ' .. KEYS[i])
end
redis.call('ZREM', order, 'total')
while total > limit do
  local size, key = string.match(redis.call('ZPOPMIN', order)[1], '(%d+) (.+)')
  redis.call('DEL', key)
  total = total - size
end
redis.call('ZADD', order, -total, 'total')
return redis.call('PEXPIRE', order, ttl)`;

/** Stored responses in Redis, where every replica finds them. */
export class RedisStore {
  readonly #link: RedisLink;
  readonly #settings: Settings['responses'];
  readonly #headroom: Headroom | undefined;

  constructor(link: RedisLink, { responses, jobs }: Settings) {
    this.#link = link;
    this.#settings = responses;
    this.#headroom = jobs.redis ? undefined : new Headroom(fullAt);
  }

  /** Undefined if Redis does not answer. */
  get(owner: string, ids: readonly string[]): Promise<(string | null)[] | undefined> {
    const keys = ids.map((id) => `${this.#keyOf(owner)}:${id}`);
    return this.#link.attempt(waitMs, (client) => client.mget(keys));
  }

  /** Whether Redis took them. */
  async put(owner: string, entries: readonly Entry[]): Promise<boolean> {
    const { ttl, per_key } = this.#settings;
    const order = this.#keyOf(owner);
    const keys = [order, ...entries.map(([id]) => `${order}:${id}`)];
    const values = entries.map(([, json]) => [sizeOf(json), json] as const);
    const bytes = values.reduce((sum, [size]) => sum + size, 0);
    const stored = await this.#link.attempt(waitMs, async (client) => {
      if (this.#headroom && !(await this.#headroom.take(client, bytes))) return false;
      const args = [...keys, Math.ceil(ttl), per_key, ...values.flat()];
      await client.call('EVAL', [putScript, keys.length, ...args]);
      return true;
    });
    return stored ?? false;
  }

  close(): void {
    this.#link.close();
  }

  /** The braces keep an owner's keys on one node of a Cluster. */
  #keyOf(owner: string): string {
    return `${this.#link.prefix}:responses:{${owner}}`;
  }
}
