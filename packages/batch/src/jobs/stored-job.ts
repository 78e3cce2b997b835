import { open, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { ConchError, quote } from '@conch/core';
import type { Job, JobStatus } from '@conch/core/api';
import { z } from 'zod';
import type { Item } from '../items/item.ts';
import { unpackItems } from '../items/stored.ts';
import type { Row } from '../rows/row.ts';
import { Crashes } from './crashes.ts';
import { exists, readJson, replace, unlessMissing, writeOnce } from './durable.ts';
import { damaged, jobNotFound, unlessDamaged } from './errors.ts';
import {
  type Checkpoint,
  type Counts,
  checkpointSchema,
  chunkWindow,
  countsSchema,
  type Ending,
  endingSchema,
  formatVersion,
  type JobRef,
  type Manifest,
  manifestSchema,
  type PartialChunk,
  partialSchema,
} from './format.ts';

/** Where a job stands. The first `settled` chunks have their rows, as do those in `ahead`. */
export interface Survey extends Omit<Ending, 'status' | 'finished_at'> {
  status: JobStatus;
  finished_at?: string;
  /** The chunks that belong in the queue. */
  due: number[];
  /** Set if it is newer than the stored one. */
  checkpoint?: Checkpoint | undefined;
}

const start: Checkpoint = { settled: 0, done: 0, failed: 0, bytes: 0 };

/** One job's folder. Nothing is locked: every fact is a file that can be written only once. */
export class StoredJob {
  readonly ref: JobRef;
  readonly manifest: Manifest;
  readonly crashes: Crashes;
  readonly #folder: string;

  private constructor(ref: JobRef, folder: string, manifest: Manifest) {
    this.ref = ref;
    this.manifest = manifest;
    this.crashes = new Crashes(join(folder, 'running'));
    this.#folder = folder;
  }

  static async open(ref: JobRef, folder: string): Promise<StoredJob | undefined> {
    const manifest = await unlessDamaged(ref, 'manifest.json', async () => {
      const found = await readJson(join(folder, 'manifest.json'));
      if (found === undefined) return undefined;
      const { format } = z.object({ format: z.unknown() }).parse(found);
      if (format === formatVersion) return manifestSchema.parse(found);
      const message = `Job ${ref.id} is stored in format ${quote(format)}, and this Conch reads format ${formatVersion}. It is left as it is.`;
      throw new ConchError('job_unreadable', message);
    });
    return manifest && new StoredJob(ref, folder, manifest);
  }

  /** Reads about one window of chunks, however large the job is. */
  async survey(): Promise<Survey> {
    const ending = await this.#read('ending.json', endingSchema);
    if (ending) return { ...ending, due: [] };
    const stored = await this.#read('checkpoint.json', checkpointSchema);
    if (!stored) {
      if (!(await exists(this.#folder))) throw jobNotFound(this.ref.id);
      return { ...start, status: 'queued', ahead: [], due: this.#windowFrom(0) };
    }

    let checkpoint = stored;
    const counted = new Map<number, Counts | undefined>();
    for (;;) {
      const unread = this.#windowFrom(checkpoint.settled).filter((chunk) => !counted.has(chunk));
      await Promise.all(
        unread.map(async (chunk) => counted.set(chunk, await this.#countsOf(chunk))),
      );
      const next = counted.get(checkpoint.settled);
      if (!next) break;
      checkpoint = { ...sum(checkpoint, next), settled: checkpoint.settled + 1 };
    }
    const window = this.#windowFrom(checkpoint.settled);
    const ahead = window.filter((chunk) => counted.get(chunk));
    return {
      ...ahead.map((chunk) => counted.get(chunk) as Counts).reduce(sum, checkpoint),
      status: 'running',
      settled: checkpoint.settled,
      ahead,
      due: window.filter((chunk) => !counted.get(chunk)),
      checkpoint: checkpoint === stored ? undefined : checkpoint,
    };
  }

  async describe(retentionMs: number): Promise<Job> {
    const { status, done, failed, finished_at, error } = await this.survey();
    const { model, total, created_at } = this.manifest;
    const expires_at = finished_at && new Date(Date.parse(finished_at) + retentionMs).toISOString();
    const { id } = this.ref;
    return { id, status, model, total, done, failed, created_at, finished_at, expires_at, error };
  }

  /** Whether there is still a point in working on it. */
  async isOpen(): Promise<boolean> {
    return !(await this.#has('ending.json')) && (await exists(this.#folder));
  }

  async begin(): Promise<void> {
    if (!(await this.#has('checkpoint.json'))) await this.#writeOnce('checkpoint.json', start);
  }

  saveCheckpoint(checkpoint: Checkpoint): Promise<void> {
    return replace(join(this.#folder, 'checkpoint.json'), JSON.stringify(checkpoint));
  }

  /** The first ending stands. False if there was one already. */
  async end(status: Ending['status'], cause?: ConchError): Promise<boolean> {
    const { finished_at, due, settled, ahead, done, failed, bytes } = await this.survey();
    if (finished_at) return false;
    const whole = due.length === 0;
    return this.#writeOnce('ending.json', {
      status: whole ? 'completed' : status,
      finished_at: new Date().toISOString(),
      ...{ settled, ahead, done, failed, bytes },
      error: whole ? undefined : cause && { code: cause.code, message: cause.message },
    } satisfies Ending);
  }

  async owesWebhook(): Promise<boolean> {
    return this.manifest.webhook !== undefined && !(await this.#has('webhook.json'));
  }

  async settleWebhook(delivered: boolean): Promise<void> {
    await unlessMissing(this.#writeOnce('webhook.json', { delivered }));
  }

  readItems(chunk: number): Promise<Item[]> {
    return this.#readWhole(`items/${chunk}`, (packed) => [...unpackItems(packed)]);
  }

  hasRows(chunk: number): Promise<boolean> {
    return this.#has(`rows/${chunk}.jsonl`);
  }

  /** If the chunk was run twice, the rows that came first stay. */
  async writeRows(chunk: number, rows: Row[]): Promise<void> {
    const lines = rows.map((row) => `${JSON.stringify(row)}\n`).join('');
    const failed = rows.filter((row) => 'error' in row).length;
    const counts: Counts = { done: rows.length, failed, bytes: Buffer.byteLength(lines) };
    await writeOnce(
      join(this.#folder, `rows/${chunk}.jsonl`),
      `${JSON.stringify(counts)}\n${lines}`,
    );
    await rm(join(this.#folder, `rows/${chunk}.partial`), { force: true });
  }

  /** A damaged one counts as none. */
  readPartial(chunk: number): Promise<PartialChunk | undefined> {
    return this.#read(`rows/${chunk}.partial`, partialSchema).catch((error: unknown) => {
      if (error instanceof ConchError) return undefined;
      throw error;
    });
  }

  writePartial(chunk: number, partial: PartialChunk): Promise<void> {
    return replace(join(this.#folder, `rows/${chunk}.partial`), JSON.stringify(partial));
  }

  readRows(chunk: number): Promise<Row[]> {
    return this.#readWhole(`rows/${chunk}.jsonl`, (bytes) => {
      const [counts, ...rows] = bytes
        .toString()
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line));
      if (rows.length !== countsSchema.parse(counts).done)
        throw new RangeError('Rows are missing.');
      return rows;
    });
  }

  #windowFrom(first: number): number[] {
    const length = Math.min(chunkWindow, this.manifest.chunks - first);
    return Array.from({ length }, (_, offset) => first + offset);
  }

  async #countsOf(chunk: number): Promise<Counts | undefined> {
    const name = `rows/${chunk}.jsonl`;
    const file = await unlessMissing(open(join(this.#folder, name)));
    if (!file) return undefined;
    const { buffer } = await file.read(Buffer.alloc(100)).finally(() => file.close());
    return unlessDamaged(this.ref, name, () =>
      countsSchema.parse(JSON.parse(buffer.toString('utf8', 0, buffer.indexOf('\n')))),
    );
  }

  #read<T>(name: string, schema: z.ZodType<T>): Promise<T | undefined> {
    return unlessDamaged(this.ref, name, async () =>
      schema.optional().parse(await readJson(join(this.#folder, name))),
    );
  }

  async #readWhole<T>(name: string, parse: (bytes: Buffer) => T): Promise<T> {
    const bytes = await unlessMissing(readFile(join(this.#folder, name)));
    if (bytes?.length) return unlessDamaged(this.ref, name, () => parse(bytes));
    throw (await exists(this.#folder)) ? damaged(this.ref, name) : jobNotFound(this.ref.id);
  }

  #has(name: string): Promise<boolean> {
    return exists(join(this.#folder, name));
  }

  #writeOnce(name: string, value: object): Promise<boolean> {
    return writeOnce(join(this.#folder, name), JSON.stringify(value));
  }
}

function sum(a: Counts, b: Counts): Counts {
  return { done: a.done + b.done, failed: a.failed + b.failed, bytes: a.bytes + b.bytes };
}
