import type { Cluster } from 'ioredis';
import type { RedisClient } from './connect.ts';

/** Other processes have seen the same room, so each takes only this part before it looks again. */
const portion = 1 / 8;
const freshForMs = 1000;

/** Keeps a writer from filling a Redis that it shares with the job queue. */
export class Headroom {
  readonly #fullAt: number;
  #bytes: Promise<{ left: number }> | undefined;
  #staleAt = 0;

  /** `fullAt` is the part of Redis's memory that may be in use while it still writes. */
  constructor(fullAt = 0.75) {
    this.#fullAt = fullAt;
  }

  /** Whether that many more bytes may be written. */
  async take(client: RedisClient, bytes: number): Promise<boolean> {
    if (!this.#bytes || performance.now() > this.#staleAt) {
      this.#staleAt = performance.now() + freshForMs;
      this.#bytes = roomIn(client, this.#fullAt).then(
        (room) => ({ left: room * portion }),
        // A Redis that forbids INFO cannot be guarded.
        () => ({ left: Number.POSITIVE_INFINITY }),
      );
    }
    const allowance = await this.#bytes;
    if (bytes > allowance.left) return false;
    allowance.left -= bytes;
    return true;
  }
}

async function roomIn(client: RedisClient, fullAt: number): Promise<number> {
  const nodes = client.isCluster ? (client as Cluster).nodes('master') : [client];
  const reports = await Promise.all(nodes.map((node) => node.info('memory')));
  const rooms = reports.map((report) => {
    const field = (name: string): number =>
      Number(new RegExp(`^${name}:(\\d+)`, 'm').exec(report)?.[1] ?? 0);
    const limit = field('maxmemory') || field('total_system_memory') || Number.POSITIVE_INFINITY;
    return limit * fullAt - field('used_memory');
  });
  return Math.min(...rooms);
}
