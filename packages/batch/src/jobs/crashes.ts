import { randomUUID } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { namesIn } from './durable.ts';

/** Counts the processes that died during a piece of work, by the marks that they left behind. */
export class Crashes {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  async during(piece: string): Promise<number> {
    return (await namesIn(this.#folder)).filter((name) => name.startsWith(`${piece}.`)).length;
  }

  async watch<T>(piece: string, work: () => Promise<T>): Promise<T> {
    const mark = join(this.#folder, `${piece}.${randomUUID()}`);
    await writeFile(mark, '');
    try {
      return await work();
    } finally {
      await rm(mark, { force: true });
    }
  }
}
