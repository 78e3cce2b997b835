import { setTimeout as sleep } from 'node:timers/promises';
import { ConchError, type Logger, messageOf, quote } from '@conch/core';
import type { Job, JobList } from '@conch/core/api';
import type { JobsSettings, RedisSettings } from '@conch/core/settings';
import { ChunkRunner, type Means } from './chunks.ts';
import { explainFullDisk, jobNotFound } from './errors.ts';
import { isJobId, type JobRef } from './format.ts';
import type { Backlog, ChunkTask, JobQueue, Postponement } from './queue.ts';
import { Space } from './space.ts';
import { fileNameFor, JobStore } from './store.ts';
import type { StoredJob } from './stored-job.ts';
import { type Submission, submit } from './submit.ts';
import { Upkeep } from './upkeep.ts';
import { allowedWebhook, sendWebhook } from './webhook.ts';

export type JobsSetup = JobsSettings & { dir: string; redis: RedisSettings };

/** How long a process that is told to stop works on at its chunks, before it hands them back. */
const windDownMs = 2000;
const longestRestMs = 60_000;
/** The quota is known after the first round, but a large store must not hold up the start. */
const firstRoundMs = 2000;

/** One process's part in jobs: it stores them, answers for them, and works on anyone's. */
export class Jobs {
  readonly #settings: JobsSetup;
  readonly #store: JobStore;
  readonly #queue: JobQueue;
  readonly #space: Space;
  readonly #upkeep: Upkeep;
  readonly #runner: ChunkRunner;
  readonly #log: Logger;
  readonly #stopping = new AbortController();
  #rounds: NodeJS.Timeout | undefined;
  #closing: Promise<void> | undefined;

  private constructor(
    settings: JobsSetup,
    store: JobStore,
    queue: JobQueue,
    means: Means,
    log: Logger,
  ) {
    this.#settings = settings;
    this.#store = store;
    this.#queue = queue;
    this.#log = log;
    this.#space = new Space(store, settings.quota);
    const retentionMs = settings.retention;
    this.#upkeep = new Upkeep({ store, queue, space: this.#space, retentionMs, log });
    this.#runner = new ChunkRunner(means, settings, log, this.#stopping.signal);
  }

  /** Throws if the folder cannot be used. Redis may be away. */
  static async open(settings: JobsSetup, means: Means, log: Logger): Promise<Jobs> {
    const store = await JobStore.open(settings.dir);
    const { JobQueue } = await import('./queue.ts');
    const queue = await JobQueue.open(settings.redis, store.id, settings, log);
    const jobs = new Jobs(settings, store, queue, means, log);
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
    if (after !== undefined && !isJobId(after)) {
      const message = `after: expected a page's "next", but got ${quote(after)}.`;
      throw new ConchError('invalid_request', message, { param: 'after' });
    }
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
    const round = (): Promise<void> => this.#upkeep.round();
    this.#queue.work({
      runChunk: (task) => this.#runChunk(task),
      notify: (ref, isLastTry) => this.#notify(ref, isLastTry),
      // A round that is under way has passed jobs while Redis was away.
      onConnected: () => void round().then(round),
    });
    this.#rounds = setInterval(round, Math.min(2 * this.#settings.lease, longestRestMs));
    await Promise.race([round(), sleep(firstRoundMs, undefined, { ref: false })]);
  }

  async #runChunk(task: ChunkTask): Promise<Postponement | undefined> {
    const job = await this.#store.find(task);
    if (!job) return undefined;
    const later = await this.#runner.run(job, task);
    if (!later) await this.#advance(job);
    return later;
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
  async #advance(job: StoredJob): Promise<void> {
    await this.#upkeep.advance(job).catch(() => {});
  }
}
