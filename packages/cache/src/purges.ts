import { setTimeout as sleep } from 'node:timers/promises';
import type { RedisClient } from './connect.ts';
import type { RedisLink } from './redis-link.ts';

const pollMs = 500;
const waitMs = 1000;

/**
 * When each model was last purged. That time is part of the model's keys, so a purge deletes
 * nothing: the old entries become unreachable at once, and expire in their own time.
 *
 * Processes agree through a table in Redis. They poll it, because a subscriber would miss whatever
 * was published while it was cut off.
 */
export class Purges {
  /** Until the table has been read once, an entry in Redis might be a purged one. */
  synced = false;
  /** Reaches the other processes of the same Conch, which may have no Redis between them. */
  tellSiblings: ((model: string, time: number) => Promise<void>) | undefined;
  readonly #times = new Map<string, number>();
  readonly #redis: RedisLink | undefined;
  readonly #timer: NodeJS.Timeout | undefined;

  constructor(redis: RedisLink | undefined) {
    this.#redis = redis;
    this.#timer = redis && setInterval(() => void this.sync(), pollMs).unref();
  }

  timeOf(model: string): number {
    return this.#times.get(model) ?? 0;
  }

  /** Takes in a purge that was made here or elsewhere. The latest wins. */
  note(model: string, time: number): void {
    if (time > this.timeOf(model)) this.#times.set(model, time);
  }

  /** Resolves once every process that can reach Redis has had time to see it. False if this one cannot. */
  async purge(model: string): Promise<boolean> {
    // Another machine's clock may be ahead of ours.
    await this.sync();
    this.note(model, Math.max(Date.now(), this.timeOf(model) + 1));
    await this.tellSiblings?.(model, this.timeOf(model));
    if (!this.#redis) return true;
    for (let tries = 0; tries < 3; tries++) {
      const told = await this.sync();
      await sleep(told ? 2 * pollMs : 100);
      if (told) return true;
    }
    return false;
  }

  /** Reads the table, and writes back whatever Redis has lost or not yet heard. */
  async sync(): Promise<boolean> {
    const done = await this.#redis?.attempt(waitMs, async (client) => {
      const table = `${this.#redis?.prefix}:purges`;
      const stored = await readTable(client, table);
      for (const [model, time] of Object.entries(stored))
        if (/^\d{1,14}$/.test(time)) this.note(model, Number(time));
      this.synced = true;
      const unwritten = [...this.#times].filter(([model, time]) => stored[model] !== String(time));
      if (unwritten.length > 0) await client.hset(table, new Map(unwritten));
      return true;
    });
    return done ?? false;
  }

  close(): void {
    clearInterval(this.#timer);
  }
}

async function readTable(client: RedisClient, table: string): Promise<Record<string, string>> {
  try {
    return await client.hgetall(table);
  } catch (error) {
    if (!String(error).includes('WRONGTYPE')) throw error;
    await client.del(table);
    return {};
  }
}
