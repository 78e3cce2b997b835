import type { RedisLink } from '@conch/cache';
import type { KeySettings } from '@conch/core/settings';

export type RateLimit = NonNullable<KeySettings['rate_limit']>;

export interface Allowance {
  granted: boolean;
  remaining: number;
  resetMs: number;
}

interface Window {
  count: number;
  /** From `performance.now()`. */
  endsAt: number;
  /** Requests granted while Redis was away, which it is told of when it returns. */
  unshared: number;
}

/**
 * Adds ARGV[1] to a window of ARGV[2] ms, and gives its count and the time left. Anything there that
 * is not such a window is replaced. It touches one key, as a Cluster requires.
 */
const countScript = `
local count = redis.pcall('INCRBY', KEYS[1], ARGV[1])
local left = redis.call('PTTL', KEYS[1])
if type(count) == 'number' and count > 0 and left >= 0 and left <= tonumber(ARGV[2]) then
  return {count, left}
end
redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
return {tonumber(ARGV[1]), tonumber(ARGV[2])}`;

/**
 * Counts each key's requests in windows that begin with their first request. Redis has the true
 * count. This process keeps a copy, which takes over when Redis does not answer.
 */
export class RateLimiter {
  readonly #windows = new Map<string, Window>();
  readonly #redis: RedisLink | undefined;
  readonly #waitMs: number;

  constructor(redis: RedisLink | undefined, waitMs: number) {
    this.#redis = redis;
    this.#waitMs = waitMs;
  }

  async take(id: string, { requests, per: lengthMs }: RateLimit): Promise<Allowance> {
    const name = `${this.#redis?.prefix}:rate:${id}:${lengthMs}`;
    const window = this.#windowOf(name, lengthMs);
    // A spent window stays spent, so a flood of refusals never reaches Redis.
    const count =
      window.count >= requests ? requests + 1 : await this.#count(name, window, lengthMs);
    return {
      granted: count <= requests,
      remaining: Math.max(0, requests - count),
      resetMs: Math.max(0, window.endsAt - performance.now()),
    };
  }

  #windowOf(name: string, lengthMs: number): Window {
    const now = performance.now();
    const current = this.#windows.get(name);
    if (current && current.endsAt > now) return current;
    const fresh = { count: 0, endsAt: now + lengthMs, unshared: 0 };
    this.#windows.set(name, fresh);
    return fresh;
  }

  async #count(name: string, window: Window, lengthMs: number): Promise<number> {
    const local = ++window.count;
    window.unshared++;
    const shared = await this.#redis?.attempt(this.#waitMs, (client) => {
      const added = window.unshared;
      window.unshared = 0;
      return client.eval(countScript, 1, name, added, lengthMs) as Promise<[number, number]>;
    });
    if (!shared) return local;
    const [count, leftMs] = shared;
    window.count = count;
    window.endsAt = performance.now() + leftMs;
    return count;
  }
}
