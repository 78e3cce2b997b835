import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { RedisClient } from '@conch/cache';

export interface Identity {
  /** Names the job folder. */
  storeId: string;
  /** The same in all processes of one Conch, which have the same backends. */
  replica: string;
}

/** Lists ARGV[1] for ARGV[2] seconds, by Redis's clock, and gives all that are listed. */
const heartbeatScript = `
local now = tonumber(redis.call('TIME')[1])
redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1])
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
redis.call('EXPIRE', KEYS[1], 3600)
return redis.call('ZRANGE', KEYS[1], 0, -1)`;

const unlockScript = `if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1]) end`;

const shortestListingSeconds = 10;
/** Nothing here is worth a longer wait for Redis. */
const waitMs = 1000;

/** What the processes that share a Redis know of each other, through heartbeats. */
export class Replicas {
  readonly #client: RedisClient;
  readonly #prefix: string;
  readonly #identity: Identity;
  readonly #process = randomUUID();
  readonly #listingSeconds: number;
  #listed: (Identity & { hasJobs: boolean })[] = [];

  constructor(client: RedisClient, prefix: string, identity: Identity, intervalMs: number) {
    this.#client = client;
    this.#prefix = prefix;
    this.#identity = identity;
    this.#listingSeconds = Math.max(Math.ceil((3 * intervalMs) / 1000), shortestListingSeconds);
  }

  /** How many job folders they use. Separate ones do no harm until there is a job. */
  get folders(): number {
    if (!this.#listed.some(({ hasJobs }) => hasJobs)) return 1;
    return new Set(this.#listed.map(({ storeId }) => storeId)).size;
  }

  /** It is a write, so it is refused whenever the queue's would be. */
  async heartbeat(hasJobs: boolean): Promise<void> {
    const entry = this.#entry(hasJobs);
    const listed = await this.#client.eval(
      heartbeatScript,
      1,
      this.#key,
      entry,
      this.#listingSeconds,
    );
    this.#listed = (listed as string[]).map(parseEntry);
  }

  /** The other replicas that have this folder, as freshly as Redis will say. */
  async others(): Promise<string[]> {
    await this.#briefly(this.heartbeat(true));
    const { storeId, replica } = this.#identity;
    return this.#listed
      .filter((each) => each.storeId === storeId && each.replica !== replica)
      .map((each) => each.replica);
  }

  /** Runs `work` unless another process holds the folder's lock, which lapses after `mostMs`. */
  async exclusively<T>(mostMs: number, work: () => Promise<T>): Promise<T | undefined> {
    const key = `${this.#prefix}:{${this.#identity.storeId}}:lock`;
    const token = randomUUID();
    try {
      const locked = await this.#briefly(
        this.#client.set(key, token, 'PX', Math.ceil(mostMs), 'NX'),
      );
      return locked ? await work() : undefined;
    } finally {
      await this.#briefly(this.#client.eval(unlockScript, 1, key, token));
    }
  }

  async leave(): Promise<void> {
    await this.#briefly(this.#client.zrem(this.#key, this.#entry(true), this.#entry(false)));
  }

  get #key(): string {
    return `${this.#prefix}:replicas`;
  }

  #entry(hasJobs: boolean): string {
    const { storeId, replica } = this.#identity;
    return [storeId, replica, Number(hasJobs), this.#process].join(' ');
  }

  #briefly<T>(command: Promise<T>): Promise<T | undefined> {
    return Promise.race([command.catch(() => undefined), sleep(waitMs, undefined, { ref: false })]);
  }
}

function parseEntry(entry: string): Identity & { hasJobs: boolean } {
  const [storeId = '', replica = '', hasJobs] = entry.split(' ');
  return { storeId, replica, hasJobs: hasJobs === '1' };
}
