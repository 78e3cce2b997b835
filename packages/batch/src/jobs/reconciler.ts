import { ConchError, type Logger, messageOf } from '@conch/core';
import { chunkWindow, isJobId, type JobRef } from './format.ts';
import type { JobQueue } from './queue.ts';
import type { Space } from './space.ts';
import type { JobStore } from './store.ts';
import type { StoredJob, Survey } from './stored-job.ts';
import { abandonedAfterMs } from './submit.ts';

interface Parts {
  store: JobStore;
  queue: JobQueue;
  space: Space;
  retentionMs: number;
  log: Logger;
}

const leftoversEveryMs = 60_000;

/** Makes the queue agree with the store, and removes what is over. Every replica does all of it. */
export class Reconciler {
  readonly #parts: Parts;
  /** Jobs that only wait to expire, which are not read again until they do. */
  readonly #finished = new Map<string, { until: number; key: string | undefined }>();
  /** The items without a row, of each unfinished job. */
  readonly #pending = new Map<string, number>();
  readonly #reported = new Set<string>();
  #leftoversDueAt = 0;
  #round: Promise<void> | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** From the job folder, so it is true even when Redis has lost or refused the queue. */
  get pendingItems(): number {
    return [...this.#pending.values()].reduce((sum, count) => sum + count, 0);
  }

  /** Does whatever the job needs next. It is safe at any time, and on many replicas at once. */
  async advance(job: StoredJob, mostChunks = chunkWindow): Promise<Survey> {
    const { queue, space } = this.#parts;
    const survey = await job.survey();
    space.note(job.ref.id, job.manifest.bytes + survey.bytes);
    this.#pending.set(job.ref.id, job.manifest.total - survey.done);
    if (survey.finished_at) {
      this.#pending.delete(job.ref.id);
      if (await job.owesWebhook()) queue.addWebhook(job.ref);
    } else if (survey.due.length > 0) {
      queue.addChunks(job.ref, survey.due.slice(0, mostChunks));
      if (survey.checkpoint) await job.saveCheckpoint(survey.checkpoint);
    } else {
      await job.end('completed');
      return this.advance(job);
    }
    return survey;
  }

  /** Visits every job. Never throws. */
  round(): Promise<void> {
    this.#round ??= this.#visitAll()
      .catch((error: unknown) => this.#report('', error))
      .finally(() => {
        this.#round = undefined;
      });
    return this.#round;
  }

  async #visitAll(): Promise<void> {
    const { store, space } = this.#parts;
    const gone = new Set([
      ...space.names().filter(isJobId),
      ...this.#finished.keys(),
      ...this.#pending.keys(),
    ]);
    const refs = await store.allRefs();
    for (const { id } of refs) gone.delete(id);
    for (const id of gone) this.#forget(id);

    const keys = new Set<string | undefined>();
    let sawAll = true;
    for (const ref of refs) {
      try {
        keys.add(await this.#visit(ref));
      } catch (error) {
        sawAll = false;
        this.#pending.delete(ref.id);
        this.#report(ref.id, error);
      }
    }
    if (Date.now() < this.#leftoversDueAt) return;
    this.#leftoversDueAt = Date.now() + leftoversEveryMs;
    await store.clearLeftovers(abandonedAfterMs, (key) => !sawAll || keys.has(key));
  }

  /** Gives the job's idempotency key. */
  async #visit(ref: JobRef): Promise<string | undefined> {
    const { store, retentionMs } = this.#parts;
    const finished = this.#finished.get(ref.id);
    if (finished && Date.now() < finished.until) return finished.key;
    const job = await store.find(ref);
    if (!job) return undefined;

    const { key } = job.manifest;
    // One chunk restarts a job that Redis has forgotten, since its end queues the rest.
    const { finished_at } = await this.advance(job, 1);
    const until = finished_at ? Date.parse(finished_at) + retentionMs : Number.POSITIVE_INFINITY;
    if (Date.now() >= until) {
      await store.remove(job);
      this.#forget(ref.id);
    } else if (finished_at && !(await job.owesWebhook())) {
      this.#finished.set(ref.id, { until, key });
    }
    return key;
  }

  #forget(id: string): void {
    this.#parts.space.note(id, 0);
    this.#finished.delete(id);
    this.#pending.delete(id);
  }

  #report(id: string, error: unknown): void {
    if (error instanceof ConchError && error.code === 'job_not_found') return;
    const kind = `${id} ${(error as NodeJS.ErrnoException).code}`;
    if (!this.#reported.has(kind)) this.#parts.log.warn({ job: id || undefined }, messageOf(error));
    this.#reported.add(kind);
  }
}
