import { ConchError, formatBytes } from '@conch/core';
import type { JobStore } from './store.ts';

/** Left free for the results of jobs that are stored already. */
const reserve = { part: 0.1, atMostBytes: 2 ** 30 };

/** Decides whether there is room for more. Other replicas' jobs count from when the reconciler sees them. */
export class Space {
  readonly #store: JobStore;
  readonly #quota: number;
  /** By job id, or by the folder of an upload. */
  readonly #sizes = new Map<string, number>();
  #used = 0;

  constructor(store: JobStore, quota: number) {
    this.#store = store;
    this.#quota = quota;
  }

  note(name: string, bytes: number): void {
    this.#used += bytes - (this.#sizes.get(name) ?? 0);
    if (bytes > 0) this.#sizes.set(name, bytes);
    else this.#sizes.delete(name);
  }

  names(): string[] {
    return [...this.#sizes.keys()];
  }

  /** Adds to what an upload holds, or throws `storage_full`. */
  async claim(upload: string, bytes: number): Promise<void> {
    const { free, size } = await this.#store.disk();
    const kept = Math.min(size * reserve.part, reserve.atMostBytes);
    const own = (this.#sizes.get(upload) ?? 0) + bytes;
    if (free - bytes < kept) {
      throw refusal(
        `The disk of jobs.dir is full: ${formatBytes(free)} is free, ${formatBytes(kept)} is kept for results, and this job needs ${formatBytes(bytes)} or more.`,
      );
    }
    if (this.#used + bytes > this.#quota) {
      throw refusal(
        `This job needs ${formatBytes(own)} or more, and others take ${formatBytes(this.#used + bytes - own)} of the ${formatBytes(this.#quota)} that jobs.quota allows.`,
      );
    }
    this.note(upload, own);
  }
}

function refusal(why: string): ConchError {
  return new ConchError('storage_full', `${why} It was not stored. Delete jobs, or send less.`);
}
