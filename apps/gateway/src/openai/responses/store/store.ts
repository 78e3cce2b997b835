import { RedisLink } from '@conch/cache';
import { ConchError, messageOf } from '@conch/core';
import type { Services } from '../../../services.ts';
import type { Entry } from './entry.ts';
import { RedisStore } from './redis.ts';

/** Keeps entries in Redis, and in the supervisor when there is none or it cannot take them. */
export class ResponseStore {
  readonly #services: Services;
  #redis: Promise<RedisStore> | undefined;

  constructor(services: Services) {
    this.#services = services;
  }

  /** Those of `ids` that this owner has. */
  async get(owner: string, ids: readonly string[]): Promise<Map<string, string>> {
    const found = new Map<string, string>();
    if (ids.length === 0) return found;
    const note = (asked: readonly string[], texts?: (string | null | undefined)[]): void => {
      for (const [at, id] of asked.entries()) if (texts?.[at]) found.set(id, texts[at]);
    };
    const redis = await this.#openRedis();
    const shared = await redis?.get(owner, ids);
    note(ids, shared);
    const rest = ids.filter((id) => !found.has(id));
    if (rest.length > 0)
      note(rest, await this.#services.supervisor.ask('getResponses', owner, rest));
    if (!redis || shared || found.size === ids.length) return found;
    throw new ConchError(
      'store_unavailable',
      'The request refers to a stored response, and Redis is not answering.',
      { retryAfterSeconds: 1 },
    );
  }

  /** Resolves once any process would find them. A failure is logged, since the answer is still good. */
  async put(owner: string, entries: Entry[]): Promise<void> {
    const { supervisor, log } = this.#services;
    try {
      const redis = await this.#openRedis();
      if (!(await redis?.put(owner, entries))) await supervisor.ask('putResponses', owner, entries);
    } catch (error) {
      log.warn({}, `A response was not stored: ${messageOf(error)}`);
    }
  }

  async close(): Promise<void> {
    (await this.#redis)?.close();
  }

  /** Not the cache's connection, which is given up whenever one lookup takes a few milliseconds. */
  #openRedis(): Promise<RedisStore> | undefined {
    const { settings, log } = this.#services;
    this.#redis ??=
      settings.redis &&
      RedisLink.open(settings.redis, log).then((link) => new RedisStore(link, settings));
    return this.#redis;
  }
}
