/** Fires after each stretch of silence. `touch` moves no timer, so it is cheap enough for every token. */
export class IdleTimer {
  readonly #idleMs: number;
  readonly #onIdle: () => void;
  #touchedAt = performance.now();
  #timer: NodeJS.Timeout;

  constructor(idleMs: number, onIdle: () => void) {
    this.#idleMs = idleMs;
    this.#onIdle = onIdle;
    this.#timer = setTimeout(this.#check, idleMs);
  }

  touch(): void {
    this.#touchedAt = performance.now();
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  readonly #check = (): void => {
    const remainingMs = this.#touchedAt + this.#idleMs - performance.now();
    // Whole milliseconds, since Node keeps a list of timers for each distinct delay.
    this.#timer = setTimeout(this.#check, remainingMs > 0 ? Math.ceil(remainingMs) : this.#idleMs);
    if (remainingMs <= 0) this.#onIdle();
  };
}
