import type { Writable } from 'node:stream';

const gatherMs = 20;
const mostCharacters = 16 * 1024;

/**
 * Text after a quiet spell is written at once, and what follows hard on it shares one write. Each
 * write wakes the reader, and costs both sides more than making a short row does.
 */
export class GatheredWrites {
  readonly #target: Writable;
  #held = '';
  #timer: NodeJS.Timeout | undefined;

  constructor(target: Writable) {
    this.#target = target;
  }

  add(text: string): void {
    this.#held += text;
    if (!this.#timer || this.#held.length >= mostCharacters) this.#flush();
  }

  /** Writes what is held. */
  end(): void {
    this.#flush();
    clearTimeout(this.#timer);
  }

  readonly #flush = (): void => {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#held === '') return;
    this.#target.write(this.#held);
    this.#held = '';
    this.#timer = setTimeout(this.#flush, gatherMs);
  };
}
