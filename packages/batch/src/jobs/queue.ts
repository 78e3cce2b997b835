import { setTimeout as sleep } from 'node:timers/promises';
import { keyPrefixOf, type RedisClient } from '@conch/cache';
import { type Logger, messageOf } from '@conch/core';
import type { JobsSettings, RedisSettings } from '@conch/core/settings';
import { DelayedError, Queue, type Job as QueueEntry, Worker } from 'bullmq';
import { chunkWindow, type JobRef } from './format.ts';
import { policyWarnings } from './redis-policy.ts';
import { type Identity, Replicas } from './replicas.ts';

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
  runChunk(task: ChunkTask, wasPostponed: boolean): Promise<Postponement | undefined>;
  /** Throws to be tried again later. */
  notify(job: JobRef, isLastTry: boolean): Promise<void>;
  /** Redis may have come back empty. */
  onConnected(): void;
}

type QueueSettings = JobsSettings & { redis: RedisSettings; heartbeatMs: number };

const webhookTries = 15;
const webhooksAtOnce = 8;
/** Bounds what a frozen Redis can make this process hold. */
const mostUnanswered = 1000;
const refusalPauseMs = 1000;

/** Hands out chunks and webhooks. It holds only their names: all of it can be rebuilt from the store. */
export class JobQueue {
  readonly replicas: Replicas;
  readonly #client: RedisClient;
  readonly #settings: JobsSettings;
  readonly #log: Logger;
  readonly #options;
  readonly #chunks: Queue<ChunkTask>;
  readonly #webhooks: Queue<JobRef>;
  #workers: Worker[] = [];
  #unanswered = 0;
  #lastLogged: string | undefined;
  /** The last command that Redis refused. It stands until a whole heartbeat interval passes without one. */
  #refusal: { reason: string; isNew: boolean } | undefined;
  #unansweredHeartbeats = 0;

  /** Does not wait for Redis. */
  constructor(client: RedisClient, identity: Identity, settings: QueueSettings, log: Logger) {
    const prefix = `${keyPrefixOf(settings.redis)}:jobs`;
    this.replicas = new Replicas(client, prefix, identity, settings.heartbeatMs);
    this.#client = client;
    this.#settings = settings;
    this.#log = log;
    // Named after the store, so that only replicas that have its files take its chunks.
    // The braces keep the keys on one node of a Cluster.
    this.#options = {
      connection: client,
      prefix: `${prefix}:{${identity.storeId}}`,
      // The check needs INFO. Refused that, BullMQ retries in a loop that starves the event loop.
      skipVersionCheck: true,
    };
    const options = {
      ...this.#options,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: 100 } },
    };
    this.#chunks = new Queue<ChunkTask>('chunks', options).on('error', this.#onError);
    this.#webhooks = new Queue<JobRef>('webhooks', options).on('error', this.#onError);
  }

  /** Why no chunk can be queued or taken, if that is so. */
  get outage(): string | undefined {
    if (!this.#connected) return 'Redis is not connected.';
    if (this.#unansweredHeartbeats > 1) return 'Redis does not answer.';
    return this.#refusal && `Redis refuses the job queue's commands: ${this.#refusal.reason}`;
  }

  /** Lists this process among the replicas, which also shows whether Redis takes writes. Never rejects. */
  async heartbeat(hasJobs: boolean): Promise<void> {
    if (!this.#connected || this.#unansweredHeartbeats > 1) return;
    this.#unansweredHeartbeats++;
    try {
      await this.replicas.heartbeat(hasJobs);
      if (this.#refusal?.isNew) this.#refusal.isNew = false;
      else if (this.#refusal) this.#refusal = this.#lastLogged = undefined;
    } catch (error) {
      this.#onError(error);
    } finally {
      this.#unansweredHeartbeats--;
    }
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
    const takeChunk = async (task: QueueEntry<ChunkTask>, token?: string): Promise<void> => {
      const later = await runChunk(task.data, task.attemptsStarted > 1);
      if (!later) return;
      if (later.unserved !== task.data.unserved)
        await task.updateData({ ...task.data, unserved: later.unserved });
      await task.moveToDelayed(Date.now() + later.delayMs, token);
      throw new DelayedError();
    };
    const takeWebhook = (task: QueueEntry<JobRef>): Promise<void> =>
      notify(task.data, task.attemptsMade + 1 >= webhookTries);

    this.#workers = [new Worker('chunks', takeChunk, { ...options, concurrency })];
    if (webhooks.hosts.length > 0) {
      this.#workers.push(
        new Worker('webhooks', takeWebhook, { ...options, concurrency: webhooksAtOnce }),
      );
    }
    for (const worker of this.#workers) {
      worker.on('error', (error) => {
        this.#onError(error);
        if (isRefusal(error)) void this.#backOff(worker);
      });
    }
    this.#client.on('ready', () => {
      this.#lastLogged = undefined;
      onConnected();
    });
    this.#client.once('ready', () => void this.#warnOfPolicy().catch(this.#onError));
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

  /** Ends the delay of any of these chunks that are postponed. */
  async promoteChunks({ id }: JobRef, chunks: number[]): Promise<void> {
    if (!this.#connected) return;
    await Promise.allSettled(
      chunks.map(async (chunk) => (await this.#chunks.getJob(`${id}-${chunk}`))?.promote()),
    );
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

  /** Takes no more work, and waits that long for the chunks that are running. */
  async close(withinMs: number): Promise<void> {
    const left = this.#connected && this.replicas.leave();
    const workers = this.#workers.splice(0);
    const closing = Promise.allSettled([
      left,
      ...workers.map((each) => each.close(!this.#connected)),
    ]);
    await Promise.race([closing, sleep(withinMs, undefined, { ref: false })]);
    this.#client.disconnect();
  }

  get #connected(): boolean {
    return this.#client.status === 'ready';
  }

  /** Nobody waits for Redis: what it does not get now, it gets in the reconciler's next round. */
  #offer(add: () => Promise<unknown>): void {
    if (!this.#connected || this.#unanswered >= mostUnanswered) return;
    this.#unanswered++;
    void add()
      .catch(this.#onError)
      .finally(() => this.#unanswered--);
  }

  /** BullMQ repeats a refused command at once, and would flood Redis with it. */
  async #backOff(worker: Worker): Promise<void> {
    if (worker.isPaused()) return;
    await worker.pause(true);
    await sleep(refusalPauseMs, undefined, { ref: false });
    if (this.#workers.includes(worker)) await worker.resume();
  }

  async #warnOfPolicy(): Promise<void> {
    for (const warning of await policyWarnings(this.#client)) this.#log.warn({}, warning);
  }

  /** Every connection repeats its error until Redis is back. */
  readonly #onError = (error: unknown): void => {
    // Without the script's hash and line, which would make each refusal look new.
    const reason = messageOf(error).replace(/ script: .*/, '') || 'The connection was refused';
    if (reason !== this.#lastLogged) this.#log.warn({}, `The job queue is in trouble: ${reason}`);
    this.#lastLogged = reason;
    if (isRefusal(error)) this.#refusal = { reason, isNew: true };
  };
}

/** An answer such as OOM or NOPERM, as opposed to a lost connection. */
function isRefusal(error: unknown): boolean {
  return error instanceof Error && error.name === 'ReplyError';
}
