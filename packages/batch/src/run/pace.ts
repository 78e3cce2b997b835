/** A call that waits no longer than this is not in anyone's way. */
const harmlessMs = 60;
/** How many times its best a call may take while more calls still fill the server's batches. */
const tolerance = 3;

/**
 * How many calls a batch has in flight. It grows while answers stay quick, so the server's batcher
 * is kept full, and shrinks once they only queue there: ahead of other callers, and toward their timeout.
 */
export class Pace {
  readonly #most: number;
  readonly #ceilingMs: number;
  #calls: number;
  #fastestMs = Number.POSITIVE_INFINITY;

  constructor(most: number, timeoutMs: number) {
    this.#most = most;
    this.#ceilingMs = timeoutMs / 4;
    this.#calls = Math.min(4, most);
  }

  get calls(): number {
    return this.#calls;
  }

  noteAnswer(ms: number): void {
    this.#fastestMs = Math.min(this.#fastestMs, ms);
    const quick =
      ms <= Math.min(Math.max(harmlessMs, tolerance * this.#fastestMs), this.#ceilingMs);
    // With two, one is prepared while the other runs.
    const fewest = Math.min(ms > this.#ceilingMs ? 1 : 2, this.#most);
    this.#calls = quick ? Math.min(this.#calls + 1, this.#most) : Math.max(this.#calls - 1, fewest);
  }

  noteRefusal(): void {
    this.#calls = Math.ceil(this.#calls / 2);
  }
}
