import type { LogBatch, LogPage } from '../protocol.ts';

const max = { lines: 1000, characters: 1_000_000 };

/** The latest lines of every process, numbered in the order that they came. */
export class RecentLog {
  readonly #lines: LogPage = [];
  #characters = 0;
  #lastId = 0;

  add({ lines, dropped }: LogBatch): void {
    // Dropped lines leave a gap in the ids, which tells a reader that they are missing.
    this.#lastId += dropped;
    for (const json of lines) {
      this.#lines.push({ id: ++this.#lastId, json });
      this.#characters += json.length;
    }
    while (this.#lines.length > max.lines || this.#characters > max.characters)
      this.#characters -= this.#lines.shift()?.json.length ?? 0;
  }

  /** An id above the last one dates from before a restart, so its reader gets every line. */
  after(id: number): LogPage {
    return id > this.#lastId ? [...this.#lines] : this.#lines.filter((line) => line.id > id);
  }
}
