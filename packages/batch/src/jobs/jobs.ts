import { setTimeout as sleep } from 'node:timers/promises';
import { connectRedis } from '@conch/cache';
import { ConchError, invalidParam, type Logger, messageOf, quote } from '@conch/core';
import type { Job, JobList } from '@conch/core/api';
import type { JobsSettings, RedisSettings } from '@conch/core/settings';
import { ChunkRunner, type JobContext } from './chunks.ts';
import { explainFullDisk, jobNotFound } from './errors.ts';
import { isJobId, type JobRef } from './format.ts';
import type { Backlog, ChunkTask, JobQueue, Postponement } from './queue.ts';
import { Reconciler } from './reconciler.ts';
import { Space } from './space.ts';
import { fileNameFor, JobStore } from './store.ts';
import type { StoredJob, Survey } from './stored-job.ts';
import { type Submission, submit } from './submit.ts';
import { allowedWebhook, sendWebhook } from './webhook.ts';

export type JobsSetup = JobsSettings & { dir: string; redis: RedisSettings };

/** How long a process that is told to stop works on at its chunks, before it hands them back. */
const windDownMs = 2000;
const chunksPromoted = 8;
const longestIntervalMs = 60_000;
/** The quota is known after the first round, but a large store must not hold up the start. */
const firstRoundMs = 2000;

export interface JobsHealth {
  /** Why no job can make progress, if that is so. */
  queueOutage: string | undefined;
  /** Those that the replicas on this Redis use. More than one is a mistake. */
  folders: number;
  pendingItems: number;
  /** The first of these troubles, in words. */
  error: string | undefined;
}

const separateFolders =
  'Replicas on this Redis have separate job folders, so each knows only its own jobs. Give them one jobs.dir, or give unrelated ones a redis.prefix each.';

/** One process's part in jobs: it stores them, answers for them, and works on anyone's. */
export class Jobs {
  readonly #settings: JobsSetup;
  readonly #store: JobStore;
  readonly #queue: JobQueue;
  readonly #space: Space;
  readonly #reconciler: Reconciler;
  readonly #runner: ChunkRunner;
  readonly #log: Logger;
  readonly #stopping = new AbortController();
  #rounds: NodeJS.Timeout | undefined;
  #closing: Promise<void> | undefined;
  #foldersLogged = 1;

  private constructor(
    settings: JobsSetup,
    store: JobStore,
    queue: JobQueue,
    context: JobContext,
    log: Logger,
  ) {
    this.#settings = settings;
    this.#store = store;
    this.#queue = queue;
    this.#log = log;
    this.#space = new Space(store, settings.quota);
    const retentionMs = settings.retention;
    this.#reconciler = new Reconciler({ store, queue, space: this.#space, retentionMs, log });
    this.#runner = new ChunkRunner(context, queue.replicas, settings, log, this.#stopping.signal);
  }

  /** Throws if the folder cannot be used. Redis may be away. */
  static async open(settings: JobsSetup, context: JobContext, log: Logger): Promise<Jobs> {
    const store = await JobStore.open(settings.dir);
    const { JobQueue } = await import('./queue.ts');
    const identity = { storeId: store.id, replica: context.replica };
    const client = await connectRedis(settings.redis, { maxRetriesPerRequest: null });
    const heartbeatMs = intervalOf(settings);
    const queue = new JobQueue(client, identity, { ...settings, heartbeatMs }, log);
    const jobs = new Jobs(settings, store, queue, context, log);
    await jobs.#start();
    return jobs;
  }

  async submit(submission: Submission): Promise<{ job: Job; repeated: boolean }> {
    const { webhook } = submission.order;
    if (webhook !== undefined) allowedWebhook(webhook, this.#settings.webhooks);
    const { job, repeated } = await submit(this.#store, this.#space, submission).catch(
      explainFullDisk,
    );
    const described = await this.describe(job);
    await this.#advance(job);
    return { job: described, repeated };
  }

  async find(caller: string, id: string): Promise<StoredJob> {
    const job = await this.#store.find({ owner: fileNameFor(caller), id });
    if (job) return job;
    throw jobNotFound(id);
  }

  describe(job: StoredJob): Promise<Job> {
    return job.describe(this.#settings.retention);
  }

  /** Opens only the page's jobs. One that cannot be read is left out. */
  async list(caller: string, limit: number, after?: string): Promise<JobList> {
    if (after !== undefined && !isJobId(after))
      throw invalidParam('after', `expected a page's "next", but got ${quote(after)}.`);
    const refs = await this.#store.refsOf(fileNameFor(caller));
    const older = refs.filter(({ id }) => after === undefined || id < after).reverse();
    const page = older.slice(0, limit);
    const jobs: Job[] = [];
    for (const { id } of page) {
      try {
        jobs.push(await this.describe(await this.find(caller, id)));
      } catch (error) {
        if (!(error instanceof ConchError)) throw error;
      }
    }
    return { jobs, next: (older.length > limit && page.at(-1)?.id) || null };
  }

  /** Keeps the rows that the job has. One that is finished stays as it is. */
  async cancel(job: StoredJob): Promise<Job> {
    await job.end('cancelled').catch(explainFullDisk);
    await this.#advance(job);
    return this.describe(job);
  }

  async remove(job: StoredJob): Promise<void> {
    await this.#store.remove(job);
    this.#space.note(job.ref.id, 0);
  }

  backlog(): Promise<Backlog | undefined> {
    return this.#queue.backlog();
  }

  get health(): JobsHealth {
    const { outage: queueOutage, replicas } = this.#queue;
    const { folders } = replicas;
    const error = queueOutage ?? (folders > 1 ? separateFolders : undefined);
    return { queueOutage, folders, pendingItems: this.#reconciler.pendingItems, error };
  }

  /** Stops working. Jobs can still be stored and read, and other replicas will run them. */
  close(): Promise<void> {
    this.#closing ??= (async () => {
      clearInterval(this.#rounds);
      const handBack = setTimeout(() => this.#stopping.abort(), windDownMs);
      await this.#queue.close(2 * windDownMs);
      clearTimeout(handBack);
      this.#stopping.abort();
    })();
    return this.#closing;
  }

  async #start(): Promise<void> {
    const round = (): Promise<void> => {
      void this.#heartbeat();
      return this.#reconciler.round();
    };
    this.#queue.work({
      runChunk: (task, wasPostponed) => this.#runChunk(task, wasPostponed),
      notify: (ref, isLastTry) => this.#notify(ref, isLastTry),
      // A round that is under way has passed jobs while Redis was away.
      onConnected: () => void round().then(round),
    });
    this.#rounds = setInterval(round, intervalOf(this.#settings));
    await Promise.race([round(), sleep(firstRoundMs, undefined, { ref: false })]);
  }

  async #heartbeat(): Promise<void> {
    if (this.#closing !== undefined) return;
    await this.#queue.heartbeat(this.#space.names().length > 0);
    const { folders } = this.#queue.replicas;
    if (folders > this.#foldersLogged) this.#log.warn({ dir: this.#settings.dir }, separateFolders);
    this.#foldersLogged = folders;
  }

  async #runChunk(task: ChunkTask, wasPostponed: boolean): Promise<Postponement | undefined> {
    const job = await this.#store.find(task);
    if (!job) return undefined;
    const later = await this.#runner.run(job, task);
    if (later) return later;
    const due = (await this.#advance(job))?.due ?? [];
    // A replica that cannot run the job postpones its chunks faster than this one can take them.
    if (wasPostponed) await this.#queue.promoteChunks(job.ref, due.slice(0, chunksPromoted));
    return undefined;
  }

  async #notify(ref: JobRef, isLastTry: boolean): Promise<void> {
    const job = await this.#store.find(ref);
    const address = job?.manifest.webhook;
    if (!job || !address || !(await job.owesWebhook())) return;
    const { webhooks } = this.#settings;
    try {
      await sendWebhook(address, await this.describe(job), webhooks, this.#stopping.signal);
      await job.settleWebhook(true);
    } catch (error) {
      const outlook = isLastTry ? 'is given up' : 'will be tried again';
      const reason = messageOf((error as Error).cause ?? error);
      this.#log.warn({ job: ref.id }, `The webhook failed, and ${outlook}: ${reason}`);
      if (!isLastTry) throw error;
      await job.settleWebhook(false);
    }
  }

  /** What this fails to do, the next round does, or reports. */
  #advance(job: StoredJob): Promise<Survey | undefined> {
    return this.#reconciler.advance(job).catch(() => undefined);
  }
}

function intervalOf({ lease }: JobsSettings): number {
  return Math.min(2 * lease, longestIntervalMs);
}
