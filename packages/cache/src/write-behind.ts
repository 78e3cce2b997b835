import type { Headroom } from './headroom.ts';
import type { RedisLink } from './redis-link.ts';

interface Write {
  key: string;
  entry: Buffer;
  ttlMs: number;
}

const gatherMs = 100;
const waitMs = 100;
/** What Redis spends on an entry beyond its bytes. */
const entryOverhead = 400;

/**
 * Writes to Redis that nobody waits for. One goes at once, and those that follow it closely go
 * together, since waking Redis costs more than a write does.
 */
export class WriteBehind {
  readonly #redis: RedisLink;
  readonly #headroom: Headroom | undefined;
  #gathered: Write[] = [];
  #gathering = false;

  constructor(redis: RedisLink, headroom: Headroom | undefined) {
    this.#redis = redis;
    this.#headroom = headroom;
  }

  add(writes: readonly Write[]): void {
    this.#gathered.push(...writes);
    if (!this.#gathering) this.#flush();
  }

  #flush(): void {
    const writes = this.#gathered;
    this.#gathered = [];
    this.#gathering = writes.length > 0;
    if (!this.#gathering) return;
    setTimeout(() => this.#flush(), gatherMs).unref();

    void this.#redis.attempt(waitMs, async (client) => {
      const room = await Promise.all(
        writes.map(
          ({ entry }) => this.#headroom?.take(client, entry.length + entryOverhead) ?? true,
        ),
      );
      const fitting = writes.filter((_, index) => room[index]);
      const socket = 'stream' in client ? client.stream : undefined;
      socket?.cork();
      const sent = fitting.map(({ key, entry, ttlMs }) => client.set(key, entry, 'PX', ttlMs));
      socket?.uncork();
      await Promise.all(sent);
    });
  }
}
