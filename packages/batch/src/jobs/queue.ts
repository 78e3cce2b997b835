import { setTimeout as sleep } from 'node:timers/promises';
import { connectRedis, type RedisClient } from '@conch/cache';
import { type Logger, messageOf } from '@conch/core';
import type { JobsSettings, RedisSettings } from '@conch/core/settings';
import { DelayedError, Queue, type Job as Task, Worker } from 'bullmq';
import { chunkWindow, type JobRef } from './format.ts';
import { policyWarnings } from './redis-policy.ts';

export interface ChunkTask extends JobRef {
  chunk: number;
  /** Since when, in epoch milliseconds, the job has stood at `done` for lack of its model or key. */
  unserved?: { since: number; done: number } | undefined;
}

/** A chunk that cannot run now goes back to the queue, and leaves its turn to other jobs. */
export interface Postponement extends Pick<ChunkTask, 'unserved'> {
  delayMs: number;
}

/** The chunks in the queue, of all replicas. */
export type Backlog = Record<'waiting' | 'active' | 'postponed', number>;

export interface Handlers {
  runChunk(task: ChunkTask): Promise<Postponement | undefined>;
  /** Throws to be tried again later. */
  notify(job: JobRef, isLastTry: boolean): Promise<void>;
  /** Redis may have come back empty. */
  onConnected(): void;
}

const webhookTries = 15;
const webhooksAtOnce = 8;
/** Bounds what a frozen Redis can make this process hold. */
const mostUnanswered = 1000;

/** Hands out chunks and webhooks. It holds only their names: all of it can be rebuilt from the store. */
export class JobQueue {
  readonly #client: RedisClient;
  readonly #settings: JobsSettings;
  readonly #log: Logger;
  readonly #options;
  readonly #chunks: Queue<ChunkTask>;
  readonly #webhooks: Queue<JobRef>;
  #workers: Worker[] = [];
  #unanswered = 0;
  #lastComplaint: string | undefined;

  private constructor(client: RedisClient, storeId: string, settings: JobsSettings, log: Logger) {
    this.#client = client;
    this.#settings = settings;
    this.#log = log;
    // Named after the store, so that only replicas that have its files take its chunks.
    // The braces keep the keys on one node of a Cluster.
    this.#options = { connection: client, prefix: `conch:jobs:{${storeId}}` };
    const options = {
      ...this.#options,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: 100 } },
    };
    this.#chunks = new Queue<ChunkTask>('chunks', options).on('error', this.#complain);
    this.#webhooks = new Queue<JobRef>('webhooks', options).on('error', this.#complain);
  }

  /** Does not wait for Redis. */
  static async open(
    redis: RedisSettings,
    storeId: string,
    settings: JobsSettings,
    log: Logger,
  ): Promise<JobQueue> {
    const client = await connectRedis(redis, { maxRetriesPerRequest: null });
    return new JobQueue(client, storeId, settings, log);
  }

  work({ runChunk, notify, onConnected }: Handlers): void {
    const { lease, concurrency, webhooks } = this.#settings;
    const options = {
      ...this.#options,
      lockDuration: lease,
      lockRenewTime: lease / 4,
      stalledInterval: Math.ceil(lease / 4),
      runRetryDelay: 500,
      // The store counts crashes. BullMQ's count would take a Redis restart for one.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
    };
    const takeChunk = async (task: Task<ChunkTask>, token?: string): Promise<void> => {
      const later = await runChunk(task.data);
      if (!later) return;
      if (later.unserved !== task.data.unserved)
        await task.updateData({ ...task.data, unserved: later.unserved });
      await task.moveToDelayed(Date.now() + later.delayMs, token);
      throw new DelayedError();
    };
    const takeWebhook = (task: Task<JobRef>): Promise<void> =>
      notify(task.data, task.attemptsMade + 1 >= webhookTries);

    this.#workers = [new Worker('chunks', takeChunk, { ...options, concurrency })];
    if (webhooks.hosts.length > 0) {
      this.#workers.push(
        new Worker('webhooks', takeWebhook, { ...options, concurrency: webhooksAtOnce }),
      );
    }
    for (const worker of this.#workers) worker.on('error', this.#complain);
    this.#client.on('ready', () => {
      this.#lastComplaint = undefined;
      onConnected();
    });
    this.#client.once('ready', () => void this.#warnOfPolicy().catch(this.#complain));
  }

  /** A chunk that is queued already stays as it is. */
  addChunks({ owner, id }: JobRef, chunks: number[]): void {
    const tasks = chunks.map((chunk) => ({
      name: 'chunk',
      data: { owner, id, chunk },
      // A new job's first chunks go ahead. After those, jobs take turns.
      opts: { jobId: `${id}-${chunk}`, priority: Math.min(chunk, chunkWindow) + 1 },
    }));
    this.#offer(() => this.#chunks.addBulk(tasks));
  }

  addWebhook({ owner, id }: JobRef): void {
    const { hosts, retry } = this.#settings.webhooks;
    if (hosts.length === 0) return;
    const backoff = { type: 'exponential', delay: retry, jitter: 0.2 };
    this.#offer(() =>
      this.#webhooks.add('webhook', { owner, id }, { jobId: id, attempts: webhookTries, backoff }),
    );
  }

  /** Undefined while Redis is away. */
  async backlog(): Promise<Backlog | undefined> {
    if (!this.#connected) return undefined;
    const counts = await this.#chunks.getJobCounts('waiting', 'prioritized', 'active', 'delayed');
    const { waiting = 0, prioritized = 0, active = 0, delayed = 0 } = counts;
    return { waiting: waiting + prioritized, active, postponed: delayed };
  }

  /** Takes no more work, and waits that long for what is in hand. */
  async close(withinMs: number): Promise<void> {
    const closing = Promise.allSettled(this.#workers.map((each) => each.close(!this.#connected)));
    await Promise.race([closing, sleep(withinMs, undefined, { ref: false })]);
    this.#client.disconnect();
  }

  get #connected(): boolean {
    return this.#client.status === 'ready';
  }

  /** Nobody waits for Redis: what it does not get now, it gets in the next round of upkeep. */
  #offer(add: () => Promise<unknown>): void {
    if (!this.#connected || this.#unanswered >= mostUnanswered) return;
    this.#unanswered++;
    void add()
      .catch(this.#complain)
      .finally(() => this.#unanswered--);
  }

  async #warnOfPolicy(): Promise<void> {
    for (const warning of await policyWarnings(this.#client)) this.#log.warn({}, warning);
  }

  /** Every connection repeats its error until Redis is back. */
  readonly #complain = (error: unknown): void => {
    const reason = messageOf(error) || 'The connection was refused';
    if (reason !== this.#lastComplaint)
      this.#log.warn({}, `The job queue is in trouble: ${reason}`);
    this.#lastComplaint = reason;
  };
}
