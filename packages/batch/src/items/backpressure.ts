import { IdleTimer } from '@conch/core';

/** A reader idle for this long may be blocked on a client that is not yet reading the reply. */
const stallMs = 250;
/** 20 MB a second. Below that the disk costs little, and a client's own timeout may be running. */
const minBytesPerMs = 20_000;

/**
 * Decides whether to pause an upload for its reader, or to spool it to disk. Pausing saves disk I/O,
 * but many clients read nothing until they have sent everything, so a long pause could deadlock.
 */
export class Backpressure {
  readonly #stall: IdleTimer;
  #readerActive = true;
  /** When the upload's average rate will fall below the minimum, if nothing more arrives. */
  #deadline = performance.now() + stallMs;

  /** `onStall` runs when `shouldPause` turns false because the reader is idle. */
  constructor(onStall: () => void) {
    this.#stall = new IdleTimer(stallMs, () => {
      this.#readerActive = false;
      onStall();
    });
  }

  get shouldPause(): boolean {
    return this.#readerActive && performance.now() < this.#deadline;
  }

  recordArrival(byteLength: number): void {
    this.#deadline += byteLength / minBytesPerMs;
  }

  recordRead(): void {
    this.#readerActive = true;
    this.#stall.touch();
  }

  end(): void {
    this.#readerActive = false;
    this.#stall.stop();
  }
}
