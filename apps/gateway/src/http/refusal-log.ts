import type { ErrorCode, Logger } from '@conch/core';

/** Refusals that come as fast as callers can ask. */
const floods: ReadonlySet<ErrorCode> = new Set(['overloaded', 'backend_unavailable']);
const linesPerSecond = 10;

/** Keeps a flood of refusals from flooding the log: past a few a second, they are only counted. */
export class RefusalLog {
  readonly #log: Logger;
  readonly #thisSecond = new Map<ErrorCode, number>();

  constructor(log: Logger) {
    this.#log = log;
  }

  /** Whether this failure has been counted, and is to have no line of its own. */
  absorbs(code: ErrorCode): boolean {
    if (!floods.has(code)) return false;
    const count = (this.#thisSecond.get(code) ?? 0) + 1;
    this.#thisSecond.set(code, count);
    if (count === 1) setTimeout(() => this.#sumUp(code), 1000).unref();
    return count > linesPerSecond;
  }

  #sumUp(code: ErrorCode): void {
    const count = (this.#thisSecond.get(code) ?? 0) - linesPerSecond;
    this.#thisSecond.delete(code);
    if (count > 0) this.#log.warn({ code, count }, 'More requests were refused in the last second');
  }
}
