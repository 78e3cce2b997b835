import { setMaxListeners } from 'node:events';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { ConchError, formatDuration, type Logger } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { Connections } from './connections.ts';

export type StopTimes = Settings['shutdown'];

const pollMs = 20;
/** How long callers must be silent before their idle connections are closed. */
const idleMs = { retiring: 10_000, stopping: 500 };
/** The longest that work in flight keeps the port open, so that probes can see the stop. */
const probeWindowMs = 2000;
/** The longest spent on accepting the connections that wait when the port is due to close. */
const backlogMs = 500;
/** For aborted work to send its error. */
const abortGraceMs = 1000;

/** Graceful shutdown of a serving process: it takes no new work, and finishes what it has. */
export class Drain {
  readonly connections = new Connections();
  /** Conch as a whole is stopping, so it is not ready. False in a process that only retires. */
  stopping = false;
  readonly #log: Logger;
  readonly #begun = new AbortController();
  readonly #cleanups: (() => PromiseLike<unknown>)[] = [];
  #runningCleanups = 0;

  constructor(log: Logger) {
    this.#log = log;
    setMaxListeners(0, this.signal);
  }

  /** Aborts when draining begins. Endless streams, such as the live log, must end then. */
  get signal(): AbortSignal {
    return this.#begun.signal;
  }

  /** For work outside any request. `finish` is called then, and is waited for like a request. */
  onDrain(finish: () => PromiseLike<unknown>): void {
    this.#cleanups.push(finish);
  }

  /** Drains with no deadline, since a replacement is already serving. */
  async retire(): Promise<void> {
    this.#beginDrain();
    this.connections.beginClosing();
    await this.#untilDone(idleMs.retiring, Number.POSITIVE_INFINITY);
  }

  async stop({ delay = 0, timeout }: StopTimes): Promise<void> {
    const { connections } = this;
    this.stopping = true;
    await sleep(delay);
    const deadline = performance.now() + timeout;
    this.#beginDrain();

    const earlier = connections.replies;
    const probeWindowEnd = Math.min(performance.now() + probeWindowMs, deadline);
    const answered = () => earlier.every(({ raw }) => raw.writableEnded || raw.destroyed);
    await until(answered, probeWindowEnd);
    await connections.acceptWaiting(performance.now() + backlogMs);
    connections.beginClosing();
    if (await this.#untilDone(idleMs.stopping, deadline)) return;

    const message = `Conch is stopping, and this request did not finish within ${formatDuration(timeout)}.`;
    this.#log.warn({ requests: connections.replies.length }, 'Ending the work that is left');
    connections.abortWork(new ConchError('shutting_down', message, { retryAfterSeconds: 1 }));
    await this.#untilDone(0, performance.now() + abortGraceMs);
    connections.resetAll();
  }

  #beginDrain(): void {
    this.#begun.abort(
      new ConchError('shutting_down', 'This process is winding down.', { retryAfterSeconds: 1 }),
    );
    for (const finish of this.#cleanups.splice(0)) {
      this.#runningCleanups++;
      void (async () => finish())()
        .catch((error: unknown) => this.#log.error({ err: error }, 'Work failed to wind down'))
        .finally(() => this.#runningCleanups--);
    }
  }

  #untilDone(idleForMs: number, deadline: number): Promise<boolean> {
    return until(() => {
      this.connections.closeIdle(idleForMs);
      return this.connections.count === 0 && this.#runningCleanups === 0;
    }, deadline);
  }
}

/** False if the deadline came first. Checks after the loop's I/O phase, to see new requests. */
async function until(isDone: () => boolean, deadline: number): Promise<boolean> {
  for (await nextTurn(); !isDone(); await nextTurn()) {
    if (performance.now() >= deadline) return false;
    await sleep(pollMs);
  }
  return true;
}
