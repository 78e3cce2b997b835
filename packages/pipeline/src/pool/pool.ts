import { ConchError, type Logger, Semaphore } from '@conch/core';
import { metrics } from '@conch/telemetry';
import { Piscina } from 'piscina';
import type { Context } from '../scope.ts';
import type { Step, StepFunction, StepReply, StepRequest } from './step.ts';

const waitSeconds = metrics.poolWait.of();
const busySeconds = metrics.poolBusy.of();

/** Work near its end goes first, since that frees its memory soonest. */
const priorities = { decode: 0, encode: 1, read: 1 } as const;

/** A step that left the queue just before its deadline is not stuck, and a new worker is costly. */
const graceMs = 1000;

/** A function is called only when the step can start, so that queued work holds no memory. */
export type StepArgs<Run extends StepFunction> =
  | Parameters<Run>
  | ((inline: boolean) => Readonly<Parameters<Run>> | Promise<Readonly<Parameters<Run>>>);

export type StepResult<Run extends StepFunction> = Awaited<ReturnType<Run>>;

/** Worker threads. The queue is here and not in Piscina, whose only way to drop a job kills a thread. */
export class Pool {
  readonly #piscina: Piscina<StepRequest, StepReply>;
  readonly #workers: Semaphore;

  constructor(workers: number, log: Logger) {
    this.#workers = new Semaphore(workers);
    this.#piscina = new Piscina({
      filename: new URL('./worker.js', import.meta.url).href,
      minThreads: workers,
      maxThreads: workers,
      idleTimeout: Number.POSITIVE_INFINITY,
      recordTiming: false,
    });
    this.#piscina.on('error', (error) => log.error({ err: error }, 'An idle worker failed'));
  }

  get size(): number {
    return this.#workers.capacity;
  }

  get waiting(): number {
    return this.#workers.waiting;
  }

  /** The one place that chooses a step's thread: the event loop if `size` is small, else a worker. */
  async run<Run extends StepFunction>(
    context: Context,
    step: Step<Run>,
    args: StepArgs<Run>,
    size = Number.POSITIVE_INFINITY,
  ): Promise<StepResult<Run>> {
    if (size <= step.inlineSize) {
      const given = Array.isArray(args) ? args : await args(true);
      const run = () => step.run(...given) as Promise<StepResult<Run>>;
      return step.untimed ? run() : context.time(step.phase, run);
    }

    const asked = performance.now();
    const priority = priorities[step.phase] + context.priority;
    await context.time('queue', () => this.#workers.acquire({ signal: context.signal, priority }));
    const taken = performance.now();
    waitSeconds.add((taken - asked) / 1000);
    try {
      return await context.time(step.phase, async () =>
        this.#dispatch(step, Array.isArray(args) ? args : await args(false), context.deadline),
      );
    } finally {
      busySeconds.add((performance.now() - taken) / 1000);
      this.#workers.release();
    }
  }

  /** For a new pool: a worker takes no job before its file has loaded, so this also waits for that. */
  runOnAll<Run extends () => unknown>(step: Step<Run>): Promise<StepResult<Run>[]> {
    return Promise.all(Array.from({ length: this.size }, () => this.#dispatch(step, [])));
  }

  close(): Promise<void> {
    return this.#piscina.destroy();
  }

  async #dispatch<Run extends StepFunction>(
    { module, index, terminate }: Step<Run>,
    args: readonly unknown[],
    deadline = 0,
  ): Promise<StepResult<Run>> {
    const signal = terminate ? AbortSignal.timeout(Math.max(deadline - Date.now(), graceMs)) : null;
    const outcome = await this.#piscina
      .run({ module, index, args }, { signal })
      .catch((cause: unknown) => {
        const [code, what] = signal?.aborted
          ? (['timeout', "was still busy at this request's deadline"] as const)
          : (['worker_failed', 'failed on this request'] as const);
        throw new ConchError(code, `A worker ${what}, and has been replaced.`, { cause });
      });
    if ('value' in outcome) return outcome.value as StepResult<Run>;
    const { code, message, ...details } = outcome.refusal;
    throw new ConchError(code, message, details);
  }
}
