import type { LogBatch, LogPage } from '../protocol.ts';

const most = { lines: 1000, characters: 1_000_000 };

/** The latest lines of every process, numbered in the order that they came. */
export class RecentLog {
  readonly #lines: LogPage = [];
  #characters = 0;
  #lastId = 0;

  add({ lines, dropped }: LogBatch): void {
    // They take up their numbers, which is how a reader learns of them.
    this.#lastId += dropped;
    for (const json of lines) {
      this.#lines.push({ id: ++this.#lastId, json });
      this.#characters += json.length;
    }
    while (this.#lines.length > most.lines || this.#characters > most.characters)
      this.#characters -= this.#lines.shift()?.json.length ?? 0;
  }

  /** A number that was never given out dates from before a restart, so all is new to its reader. */
  after(id: number): LogPage {
    return id > this.#lastId ? [...this.#lines] : this.#lines.filter((line) => line.id > id);
  }
}
