import type { Delta, Generation } from './generation.ts';

/** Joins the generations of one request. If one of them fails, the others are cancelled. */
export class Choices {
  readonly #running: Promise<void>[] = [];
  readonly #waiting: Delta[] = [];
  #take = (delta: Delta): void => void this.#waiting.push(delta);

  /** Reads it at once, since it would be taken for silent while it waited for the others to start. */
  add(generation: Generation): Generation {
    const running = generation((delta) => this.#take(delta));
    running.catch((error: unknown) => this.fail(error));
    this.#running.push(running);
    return this.#all;
  }

  fail(error: unknown): void {
    this.#take = () => {
      throw error;
    };
  }

  readonly #all: Generation = async (take) => {
    this.#take = take;
    try {
      for (const delta of this.#waiting.splice(0)) take(delta);
      await Promise.all(this.#running);
    } catch (error) {
      this.fail(error);
      throw error;
    }
  };
}
