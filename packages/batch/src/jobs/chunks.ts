import { once } from 'node:events';
import { ConchError, type Logger, messageOf, Semaphore } from '@conch/core';
import { errorBody } from '@conch/core/api';
import type { JobsSettings } from '@conch/core/settings';
import type { ServedModel } from '@conch/pipeline';
import type { Batches } from '../batches.ts';
import type { Item } from '../items/item.ts';
import { type Row, storedRow } from '../rows/row.ts';
import type { RunOptions } from '../run/executor.ts';
import { planFor } from '../run/plan.ts';
import { ChunkAttempt, isCrashSuspect, onlyRow } from './attempt.ts';
import type { Manifest } from './format.ts';
import type { ChunkTask, Postponement } from './queue.ts';
import type { Replicas } from './replicas.ts';
import type { StoredJob } from './stored-job.ts';

export type JobOrigin = Pick<Manifest, 'caller' | 'model' | 'task'>;

/** What this process can run. It is asked again for each chunk, since a reload may change it. */
export interface JobContext {
  batches: Batches;
  /** Tells this Conch from other replicas. All of its processes have the same. */
  replica: string;
  /** Throws a ConchError if the model or the key is gone, or the key may no longer use the model. */
  accessFor(job: JobOrigin): JobAccess;
}

export interface JobAccess {
  model: ServedModel;
  /** The models that the job's options may name. */
  granted: readonly ServedModel[];
  /** The name of the key that made the job. */
  key: string;
}

/** A job's part in the options of each of its runs. */
type JobRun = Pick<RunOptions, 'plan' | 'key' | 'signal'>;

/** A chunk that was running when this many processes died is run item by item. Such an item is given up. */
const mostCrashes = 2;
/** During a rollout, only some replicas may have the model or the key. */
const leasesWithoutModel = 12;
/** The longest that a chunk which may crash the backend keeps other such chunks waiting. */
const leasesAlone = 12;
/** A model that hangs with a full queue refuses every call. Another replica's may not. */
const leasesStarved = 2;
/** The longest that a process whose backend failed leaves a job to other replicas. */
const leasesPaused = 12;
const outagePauseMs = 1000;
/** A chunk that another replica may be able to run goes back to the queue for only this long. */
const handOverMs = 250;
const cancelPollMs = 200;

/** Takes a chunk from its items to its rows. */
export class ChunkRunner {
  readonly #context: JobContext;
  readonly #replicas: Replicas;
  readonly #lease: number;
  readonly #log: Logger;
  readonly #stopping: AbortSignal;
  /** A chunk that may cause crashes takes them all, so that no other is blamed. */
  readonly #turns: Semaphore;
  /** Why jobs are waiting, so that the log says it once. */
  #lastPause: string | undefined;
  /** The job's other chunks would meet the same failure, so for a moment they are not tried. */
  #paused: { id: string; until: number } | undefined;

  constructor(
    context: JobContext,
    replicas: Replicas,
    settings: JobsSettings,
    log: Logger,
    stopping: AbortSignal,
  ) {
    this.#context = context;
    this.#replicas = replicas;
    this.#lease = settings.lease;
    this.#log = log;
    this.#stopping = stopping;
    this.#turns = new Semaphore(settings.concurrency);
  }

  async run(job: StoredJob, task: ChunkTask): Promise<Postponement | undefined> {
    if (!(await job.isOpen()) || (await job.hasRows(task.chunk))) return undefined;
    const pauseLeftMs = this.#paused?.id === job.ref.id ? this.#paused.until - Date.now() : 0;
    if (pauseLeftMs > 0) return { delayMs: Math.min(pauseLeftMs, handOverMs) };
    const startedAt = Date.now();
    const closed = new AbortController();
    const look = async (): Promise<void> => {
      if (!(await job.isOpen().catch(() => true))) closed.abort();
    };
    const watch = setInterval(look, cancelPollMs);
    const stop = (): void => closed.abort();
    this.#stopping.addEventListener('abort', stop);
    try {
      this.#stopping.throwIfAborted();
      const jobRun = this.#prepare(job.manifest, closed.signal);
      await checkModel(jobRun);
      await job.begin();
      const rows = await this.#attempt(job, task.chunk, jobRun);
      if (!rows) return { delayMs: handOverMs };
      await job.writeRows(task.chunk, rows);
      this.#lastPause = undefined;
      return undefined;
    } catch (error) {
      if (this.#stopping.aborted) return { delayMs: 0 };
      return (await job.isOpen())
        ? await this.#afterFailure(job, task, error, Date.now() - startedAt)
        : undefined;
    } finally {
      clearInterval(watch);
      this.#stopping.removeEventListener('abort', stop);
    }
  }

  #prepare(manifest: Manifest, signal: AbortSignal): JobRun {
    const { model, granted, key } = this.#context.accessFor(manifest);
    if (model.task === manifest.task)
      return { plan: planFor(model, manifest.options, granted), key, signal };
    const message = `Model "${model.name}" now has the task ${model.task}, and this job is for ${manifest.task}.`;
    throw new ConchError('model_mismatch', message);
  }

  /** Undefined if the chunk is left to another process for now. */
  async #attempt(job: StoredJob, chunk: number, jobRun: JobRun): Promise<Row[] | undefined> {
    const partial = await job.readPartial(chunk);
    const crashesProcess = (await job.crashes.during(`${chunk}`)) >= mostCrashes;
    const run = (items: Item[], useCache: boolean): AsyncIterable<Row> =>
      this.#runItems(job, items, { ...jobRun, useCache });
    const attempt = new ChunkAttempt(
      {
        job,
        chunk,
        replica: this.#context.replica,
        leaseMs: this.#lease,
        otherReplicas: () => this.#replicas.others(),
        checkModel: () => checkModel(jobRun),
        run: (items, { useCache }) =>
          crashesProcess
            ? runMarkingEach(job, chunk, items, (item) => run([item], useCache))
            : run(items, useCache),
      },
      partial,
    );

    const runsAlone = crashesProcess || isCrashSuspect(partial);
    const weight = runsAlone ? this.#turns.capacity : 1;
    await this.#turns.acquire({ signal: jobRun.signal, weight });
    try {
      const work = () =>
        crashesProcess ? attempt.run() : job.crashes.watch(`${chunk}`, () => attempt.run());
      // Processes may share a backend, and one's item must not be blamed for another's crash.
      return await (isCrashSuspect(partial)
        ? this.#replicas.exclusively(leasesAlone * this.#lease, work)
        : work());
    } finally {
      this.#turns.release(weight);
    }
  }

  async *#runItems(
    { ref }: StoredJob,
    items: Item[],
    options: JobRun & { useCache: boolean },
  ): AsyncGenerator<Row> {
    let lastRowAt = Date.now();
    const rows = this.#context.batches.run(items, {
      ...options,
      ordered: false,
      onOutage: (error) => Promise.reject(error),
      onStarved: (error) => {
        if (Date.now() - lastRowAt > leasesStarved * this.#lease) throw error;
      },
      onFault: ({ message, cause }) => this.#log.error({ job: ref.id, cause }, message),
    });
    for await (const row of rows) {
      yield storedRow(row);
      lastRowAt = Date.now();
    }
  }

  /** A job waits out whatever may pass by itself: an outage, or a full disk. */
  async #afterFailure(
    job: StoredJob,
    task: ChunkTask,
    error: unknown,
    spentMs: number,
  ): Promise<Postponement | undefined> {
    const delayMs = Math.min(outagePauseMs, this.#lease);
    const reason = messageOf(error).replace(/'\/.*/, 'in jobs.dir');
    if (!(error instanceof ConchError) || !isLasting(error)) {
      if (reason !== this.#lastPause) this.#log.warn({ job: job.ref.id }, `Job paused: ${reason}`);
      this.#lastPause = reason;
      // A backend that fails slowly would otherwise keep chunks from the other replicas all the time.
      const holdsUpOthers = spentMs > delayMs && (await this.#replicas.others()).length > 0;
      const pauseMs = holdsUpOthers ? Math.min(spentMs, leasesPaused * this.#lease) : delayMs;
      this.#paused = { id: job.ref.id, until: Date.now() + pauseMs };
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

/** A frozen backend must not keep the chunk from being handed back. */
async function checkModel({ plan: { model }, signal }: JobRun): Promise<void> {
  signal.throwIfAborted();
  const checked = new AbortController();
  await Promise.race([model.check(), once(signal, 'abort', { signal: checked.signal })]).finally(
    () => checked.abort(),
  );
  signal.throwIfAborted();
}

/** Runs items one by one, each under a mark of its own, and gives up those that kill the process. */
async function* runMarkingEach(
  { crashes }: StoredJob,
  chunk: number,
  items: Item[],
  run: (item: Item) => AsyncIterable<Row>,
): AsyncGenerator<Row> {
  for (const item of items) {
    const piece = `${chunk}-${item.index}`;
    if ((await crashes.during(piece)) >= mostCrashes) yield givenUp(item);
    else yield await crashes.watch(piece, () => onlyRow(run(item)));
  }
}

function isLasting({ code, status }: ConchError): boolean {
  return code === 'model_mismatch' || code === 'not_supported' || (status < 500 && status !== 429);
}

function givenUp({ content: _content, ...label }: Item): Row {
  const message = `Conch's process died ${mostCrashes} times while it ran this item alone, so the item was given up.`;
  return { ...label, ...errorBody(new ConchError('worker_failed', message)) };
}
