import { ConchError } from '@conch/core';
import { errorBody } from '@conch/core/api';
import type { Item } from '../items/item.ts';
import type { Row } from '../rows/row.ts';
import { findCanary } from './canary.ts';
import type { PartialChunk } from './format.ts';
import type { StoredJob } from './stored-job.ts';

/** What an attempt needs from the process that makes it. */
export interface AttemptContext {
  job: StoredJob;
  chunk: number;
  replica: string;
  leaseMs: number;
  otherReplicas(): Promise<string[]>;
  /** Gives rows as they come. Rejects if the backend is away. */
  run(items: Item[], options: { useCache: boolean }): AsyncIterable<Row>;
  /** Rejects unless the backend says that the model is ready. */
  checkModel(): Promise<void>;
}

/** An item that fails this often on its own, each time on a backend that had just worked, gets an error row. */
const mostFailures = 2;
/** A chunk that was running at this many outages may be their cause, and is then run item by item. */
const mostOutages = 2;
/** How long a chunk waits for another replica. Without a canary, this one's backend may well be broken. */
const leasesForOthers = { withCanary: 2, without: 120 };

export function isCrashSuspect(partial: PartialChunk | undefined): boolean {
  return (partial?.outages ?? 0) >= mostOutages;
}

/**
 * One replica's attempt at a chunk. A backend's failure may be the item's fault or the backend's, and
 * only the first should become a row. A canary tells them apart: an item that has been answered before.
 */
export class ChunkAttempt {
  readonly #context: AttemptContext;
  readonly #state: PartialChunk;
  readonly #isResumed: boolean;
  readonly #hasWaited: boolean;
  #canary: Item | undefined;
  #backendJustWorked = false;

  constructor(context: AttemptContext, partial: PartialChunk | undefined) {
    this.#context = context;
    this.#state = partial ?? { rows: [], failures: {}, outages: 0, triedBy: [], reservedUntil: 0 };
    this.#isResumed = partial !== undefined;
    this.#hasWaited = this.#hasTried && Date.now() >= this.#state.reservedUntil;
  }

  /** The chunk's rows, or undefined if another replica should try. Rejects if the backend is broken. */
  async run(): Promise<Row[] | undefined> {
    if (this.#hasTried && (await this.#anotherShouldTry())) return undefined;
    const { job, chunk } = this.#context;
    const before = this.#progress;
    let finished = false;
    try {
      finished = await this.#finish();
      return finished ? this.#state.rows.toSorted((a, b) => a.index - b.index) : undefined;
    } finally {
      if (!finished && this.#progress !== before) await job.writePartial(chunk, this.#state);
    }
  }

  async #finish(): Promise<boolean> {
    const state = this.#state;
    if (this.#isResumed) await this.#verifyBackend();
    const isIsolating = isCrashSuspect(state) || Object.keys(state.failures).length > 0;
    if (!isIsolating && (await this.#runTogether())) return true;

    for (;;) {
      const mayJudge = this.#canary !== undefined || !(await this.#anotherShouldTry());
      if (mayJudge && (await this.#runEachAlone())) return true;
      if (await this.#anotherShouldTry()) break;
    }
    if (!this.#hasTried) state.triedBy.push(this.#context.replica);
    const leases = leasesForOthers[this.#canary ? 'withCanary' : 'without'];
    state.reservedUntil = Date.now() + leases * this.#context.leaseMs;
    return false;
  }

  /** The usual way. True if every item now has its row. */
  async #runTogether(): Promise<boolean> {
    const { job, run } = this.#context;
    const items = await this.#unanswered();
    let failed = false;
    try {
      for await (const row of run(items, { useCache: job.manifest.use_cache })) {
        if (!isBackendFailure(row)) {
          this.#state.rows.push(row);
          continue;
        }
        failed = true;
        if (row.error.code !== 'timeout') continue;
        // On a backend that hangs, each further item would take a whole timeout.
        await this.#verifyBackend();
        if (!this.#canary && (await this.#anotherShouldTry())) return false;
      }
      if (failed) await this.#verifyBackend();
      return !failed;
    } catch (error) {
      if (isOutage(error)) this.#state.outages++;
      throw error;
    }
  }

  /** True if every item now has its row. */
  async #runEachAlone(): Promise<boolean> {
    const { rows, failures } = this.#state;
    const failuresOf = ({ index }: Item): number => failures[index] ?? 0;
    // Suspects go last, so that one which crashes the backend holds up no other.
    const items = (await this.#unanswered()).sort((a, b) => failuresOf(a) - failuresOf(b));
    let finished = true;
    for (const item of items) {
      if (!this.#backendJustWorked) await this.#verifyBackend();
      const row = await this.#runAlone(item).catch((error: unknown) => crashRow(item, error));
      this.#backendJustWorked = !('error' in row);
      if (isBackendFailure(row)) failures[item.index] = failuresOf(item) + 1;
      if (isBackendFailure(row) && failuresOf(item) < mostFailures) finished = false;
      else rows.push(row);
    }
    return finished;
  }

  async #verifyBackend(): Promise<void> {
    const { job, chunk, checkModel } = this.#context;
    await checkModel();
    this.#canary ??= await findCanary(job, chunk, this.#state.rows);
    const row = this.#canary && (await this.#runAlone(this.#canary));
    if (row && isBackendFailure(row)) {
      // This is logged, and the backend's own message may quote the item.
      const message = `The backend fails an item that was answered before, with ${row.error.code}.`;
      throw new ConchError('backend_unavailable', message);
    }
    this.#backendJustWorked = true;
  }

  /** Past the cache, whose answer would say nothing of the backend. */
  #runAlone(item: Item): Promise<Row> {
    // A run frees its items' bytes, and a canary is run again.
    const content =
      'bytes' in item.content ? { bytes: Buffer.from(item.content.bytes) } : item.content;
    return onlyRow(this.#context.run([{ ...item, content }], { useCache: false }));
  }

  async #unanswered(): Promise<Item[]> {
    const { job, chunk } = this.#context;
    const answered = new Set(this.#state.rows.map(({ index }) => index));
    return (await job.readItems(chunk)).filter(({ index }) => !answered.has(index));
  }

  async #anotherShouldTry(): Promise<boolean> {
    if (this.#hasWaited) return false;
    const others = await this.#context.otherReplicas();
    return others.some((replica) => !this.#state.triedBy.includes(replica));
  }

  get #hasTried(): boolean {
    return this.#state.triedBy.includes(this.#context.replica);
  }

  /** Changes whenever there is something new to store. */
  get #progress(): string {
    return JSON.stringify({ ...this.#state, rows: this.#state.rows.length });
  }
}

export async function onlyRow(rows: AsyncIterable<Row>): Promise<Row> {
  for await (const row of rows) return row;
  throw new Error('An item got no row.');
}

function isBackendFailure(row: Row): row is Extract<Row, { error: unknown }> {
  return 'error' in row && (row.error.code === 'backend_error' || row.error.code === 'timeout');
}

function isOutage(error: unknown): error is ConchError {
  return error instanceof ConchError && error.status > 500;
}

function crashRow({ content: _content, ...label }: Item, error: unknown): Row {
  if (!isOutage(error)) throw error;
  const message = `The backend went away while it ran this item alone, so the item was given up. ${error.message}`;
  return { ...label, ...errorBody(new ConchError('backend_error', message)) };
}
