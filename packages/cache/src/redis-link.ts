import { once } from 'node:events';
import { type Logger, messageOf } from '@conch/core';
import type { RedisSettings } from '@conch/core/settings';
import { connectRedis, keyPrefixOf, type RedisClient } from './connect.ts';

/** A connection that has been silent for this long is replaced. */
const silenceMs = 3000;
const firstConnectionMs = 1000;

/** A Redis connection for optional work, such as the cache. Nothing here throws or queues. */
export class RedisLink {
  /** Every key must begin with this and a colon. */
  readonly prefix: string;
  readonly #client: RedisClient;
  readonly #log: Logger;
  /** Commands that have outlasted their wait. While there are any, no more are sent. */
  #overdue = 0;
  #lastError: string | undefined;
  readonly #refusals = new Set<string>();

  private constructor(client: RedisClient, prefix: string, log: Logger) {
    this.prefix = prefix;
    this.#client = client;
    this.#log = log;
    client.on('error', (error: Error) =>
      this.#noteOutage(messageOf(error) || 'The connection was refused'),
    );
    client.on('ready', () => {
      this.#lastError = undefined;
      log.info({}, 'Connected to Redis');
    });
  }

  /** Waits a moment for the first connection, and resolves with or without it. */
  static async open(settings: RedisSettings, log: Logger): Promise<RedisLink> {
    const client = await connectRedis(settings, {
      enableOfflineQueue: false,
      // Commands in flight fail with their connection. Sent again, an increment could count twice.
      maxRetriesPerRequest: 0,
      autoResendUnfulfilledCommands: false,
      socketTimeout: silenceMs,
    });
    const link = new RedisLink(client, keyPrefixOf(settings), log);
    await once(client, 'ready', { signal: AbortSignal.timeout(firstConnectionMs) }).catch(() => {});
    return link;
  }

  /** Why Redis is not in use at this moment, or undefined if it is. */
  get outage(): string | undefined {
    if (this.#client.status !== 'ready') return this.#lastError ?? 'It is not connected';
    return this.#overdue > 0 ? 'It is slow to answer' : undefined;
  }

  /** The command's answer, or undefined if Redis is away, refuses, or takes longer than `waitMs`. */
  attempt<T>(waitMs: number, command: (client: RedisClient) => Promise<T>): Promise<T | undefined> {
    if (this.outage) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      let state: 'waiting' | 'overdue' | 'settled' = 'waiting';
      const giveUp = (): void => {
        if (state !== 'waiting') return;
        state = 'overdue';
        this.#overdue++;
        resolve(undefined);
      };
      // Timers run before sockets are read, so on a busy loop the answer may be there already.
      const timer = setTimeout(() => setImmediate(giveUp), waitMs);
      const settle = (answer?: T): void => {
        if (state === 'overdue') this.#overdue--;
        state = 'settled';
        clearTimeout(timer);
        resolve(answer);
      };
      command(this.#client).then(settle, (error: unknown) => {
        this.#noteRefusal(error);
        settle();
      });
    });
  }

  close(): void {
    this.#client.disconnect();
  }

  #noteOutage(reason: string): void {
    if (!this.#lastError)
      this.#log.warn({}, `Redis is away (${reason}). Conch serves without it, and keeps trying.`);
    this.#lastError = reason;
  }

  /** Says once, for each kind such as OOM or NOPERM, that Redis refuses commands. */
  #noteRefusal(error: unknown): void {
    if (!(error instanceof Error) || error.name !== 'ReplyError') return;
    const [kind = ''] = error.message.split(' ', 1);
    if (!this.#refusals.has(kind)) this.#log.warn({}, `Redis refused a command: ${error.message}`);
    this.#refusals.add(kind);
  }
}
