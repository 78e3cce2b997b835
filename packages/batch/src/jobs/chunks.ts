import { once } from 'node:events';
import { ConchError, type Logger, messageOf, Semaphore } from '@conch/core';
import { errorBody } from '@conch/core/api';
import type { JobsSettings } from '@conch/core/settings';
import type { ServedModel } from '@conch/pipeline';
import type { Batches } from '../batches.ts';
import type { Item } from '../items/item.ts';
import { type Row, storedRow } from '../rows/row.ts';
import { type Plan, planFor } from '../run/plan.ts';
import type { Manifest } from './format.ts';
import type { ChunkTask, Postponement } from './queue.ts';
import type { StoredJob } from './stored-job.ts';

export type JobOrigin = Pick<Manifest, 'caller' | 'model' | 'task'>;

/** What this process can run. It is asked again for each chunk, since a reload may change it. */
export interface Means {
  batches: Batches;
  /** Throws a ConchError if the model or the key is gone, or the key may no longer use the model. */
  modelFor(job: JobOrigin): ServedModel;
  /** The name of the key that made the job. */
  keyOf(job: JobOrigin): string | undefined;
}

/** A chunk that was in hand at this many crashes is run item by item. Such an item is given up. */
const mostCrashes = 2;
/** During a rollout, only some replicas may have the model or the key. */
const leasesWithoutModel = 12;
const outagePauseMs = 1000;
const cancelPollMs = 200;

/** Takes a chunk from its items to its rows. */
export class ChunkRunner {
  readonly #means: Means;
  readonly #lease: number;
  readonly #log: Logger;
  readonly #stopping: AbortSignal;
  /** A suspect takes them all, so that a crash can be nobody else's. */
  readonly #turns: Semaphore;
  /** Why jobs are waiting, so that the log says it once. */
  #lastPause: string | undefined;

  constructor(means: Means, settings: JobsSettings, log: Logger, stopping: AbortSignal) {
    this.#means = means;
    this.#lease = settings.lease;
    this.#log = log;
    this.#stopping = stopping;
    this.#turns = new Semaphore(settings.concurrency);
  }

  async run(job: StoredJob, task: ChunkTask): Promise<Postponement | undefined> {
    if (!(await job.isOpen()) || (await job.hasRows(task.chunk))) return undefined;
    const closed = new AbortController();
    const look = async (): Promise<void> => {
      if (!(await job.isOpen().catch(() => true))) closed.abort();
    };
    const watch = setInterval(look, cancelPollMs);
    const stop = (): void => closed.abort();
    this.#stopping.addEventListener('abort', stop);
    try {
      this.#stopping.throwIfAborted();
      const plan = this.#plan(job.manifest);
      // A frozen backend must not keep the chunk from being handed back.
      await Promise.race([plan.model.check(), once(closed.signal, 'abort')]);
      closed.signal.throwIfAborted();
      await job.begin();
      await job.writeRows(task.chunk, await this.#rowsFor(job, task.chunk, plan, closed.signal));
      this.#lastPause = undefined;
      return undefined;
    } catch (error) {
      if (this.#stopping.aborted) return { delayMs: 0 };
      return (await job.isOpen()) ? await this.#afterFailure(job, task, error) : undefined;
    } finally {
      clearInterval(watch);
      this.#stopping.removeEventListener('abort', stop);
    }
  }

  #plan(manifest: Manifest): Plan {
    const model = this.#means.modelFor(manifest);
    if (model.task === manifest.task) return planFor(model, manifest.options);
    const message = `Model "${model.name}" now has the task ${model.task}, and this job is for ${manifest.task}.`;
    throw new ConchError('model_mismatch', message);
  }

  async #rowsFor(job: StoredJob, chunk: number, plan: Plan, signal: AbortSignal): Promise<Row[]> {
    const { crashes, manifest } = job;
    const rows: Row[] = [];
    const answer = async (items: Item[]): Promise<void> => {
      const running = this.#means.batches.run(items, {
        plan,
        signal,
        ordered: true,
        key: this.#means.keyOf(manifest),
        useCache: manifest.use_cache,
        onOutage: (error) => Promise.reject(error),
        onFault: ({ message, cause }) => this.#log.error({ job: job.ref.id, err: cause }, message),
      });
      for await (const row of running) rows.push(storedRow(row));
    };

    const isSuspect = (await crashes.during(`${chunk}`)) >= mostCrashes;
    const weight = isSuspect ? this.#turns.capacity : 1;
    await this.#turns.acquire({ signal, weight });
    try {
      const items = await job.readItems(chunk);
      if (!isSuspect) {
        await crashes.watch(`${chunk}`, () => answer(items));
        return rows;
      }
      for (const item of items) {
        const piece = `${chunk}-${item.index}`;
        if ((await crashes.during(piece)) >= mostCrashes) rows.push(givenUp(item));
        else await crashes.watch(piece, () => answer([item]));
      }
      return rows;
    } finally {
      this.#turns.release(weight);
    }
  }

  /** A job waits out whatever may pass by itself: an outage, or a full disk. */
  async #afterFailure(
    job: StoredJob,
    task: ChunkTask,
    error: unknown,
  ): Promise<Postponement | undefined> {
    const delayMs = Math.min(outagePauseMs, this.#lease);
    const reason = messageOf(error).replace(/'\/.*/, 'in jobs.dir');
    if (!(error instanceof ConchError) || !isLasting(error)) {
      if (reason !== this.#lastPause) this.#log.warn({ job: job.ref.id }, `Job paused: ${reason}`);
      this.#lastPause = reason;
      return { delayMs };
    }
    // Progress shows that another replica can run the job.
    const { done } = await job.survey();
    const unserved = task.unserved?.done === done ? task.unserved : { since: Date.now(), done };
    const mayPass = Date.now() - unserved.since < leasesWithoutModel * this.#lease;
    if (mayPass && error.code !== 'job_unreadable') return { delayMs, unserved };
    if (await job.end('failed', error))
      this.#log.error({ job: job.ref.id }, `Job failed: ${reason}`);
    return undefined;
  }
}

function isLasting({ code, status }: ConchError): boolean {
  return code === 'model_mismatch' || code === 'not_supported' || (status < 500 && status !== 429);
}

function givenUp({ content: _content, ...label }: Item): Row {
  const message = `Conch's process died ${mostCrashes} times while it ran this item alone, so the item was given up.`;
  return { ...label, ...errorBody(new ConchError('worker_failed', message)) };
}
