import { ConchError, type Logger, Semaphore } from '@conch/core';
import { metrics } from '@conch/telemetry';
import { Piscina } from 'piscina';
import type { Effort } from '../scope.ts';
import type { Job, Outcome, Steps } from './protocol.ts';

const waitSeconds = metrics.poolWait.of();
const busySeconds = metrics.poolBusy.of();

/** Runs one of a worker's steps. */
export type Dispatch<S extends Steps> = <Name extends keyof S & string>(
  step: Name,
  ...args: Parameters<S[Name]>
) => Promise<Awaited<ReturnType<S[Name]>>>;

export interface PoolOptions {
  /** A module whose default export comes from `serveSteps`. */
  file: URL;
  workers: number;
  log: Logger;
}

/**
 * Worker threads, taken in turns. The queue is here and not in Piscina, whose only way to drop a
 * job also kills a thread.
 */
export class Pool<S extends Steps> {
  readonly #piscina: Piscina<Job, Outcome>;
  readonly #turns: Semaphore;

  constructor({ file, workers, log }: PoolOptions) {
    this.#turns = new Semaphore(workers);
    this.#piscina = new Piscina({
      filename: file.href,
      minThreads: workers,
      maxThreads: workers,
      idleTimeout: Number.POSITIVE_INFINITY,
      recordTiming: false,
    });
    this.#piscina.on('error', (error) => log.error({ err: error }, 'An idle worker failed'));
  }

  /** For a new pool: a worker takes no job before its file has loaded, so this also waits for that. */
  runOnAll<Name extends keyof S & string>(step: Name): Promise<Awaited<ReturnType<S[Name]>>[]> {
    const jobs = Array.from({ length: this.size }, () => this.#dispatch(step));
    return Promise.all(jobs) as Promise<Awaited<ReturnType<S[Name]>>[]>;
  }

  get size(): number {
    return this.#turns.capacity;
  }

  get waiting(): number {
    return this.#turns.waiting;
  }

  /** Waits for a free worker, and holds it while `use` runs. */
  async withWorker<T>(
    effort: Effort,
    priority: number,
    use: (dispatch: Dispatch<S>) => Promise<T>,
  ): Promise<T> {
    const asked = performance.now();
    await effort.time('queue', () =>
      this.#turns.acquire({ signal: effort.signal, priority: priority + (effort.priority ?? 0) }),
    );
    const taken = performance.now();
    waitSeconds.add((taken - asked) / 1000);
    try {
      return await use(this.#dispatch as Dispatch<S>);
    } finally {
      busySeconds.add((performance.now() - taken) / 1000);
      this.#turns.release();
    }
  }

  close(): Promise<void> {
    return this.#piscina.destroy();
  }

  readonly #dispatch = async (step: string, ...args: unknown[]): Promise<unknown> => {
    const outcome = await this.#piscina.run({ step, args }).catch((cause: unknown) => {
      throw new ConchError(
        'worker_failed',
        'A worker failed on this request, and has been replaced.',
        { cause },
      );
    });
    if ('value' in outcome) return outcome.value;
    const { code, message, param } = outcome.refusal;
    throw new ConchError(code, message, { param });
  };
}
