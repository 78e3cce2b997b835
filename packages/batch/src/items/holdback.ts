import { IdleTimer } from '@conch/core';

/** A reader who has taken nothing for this long may be waiting for the sender to take its rows. */
const patienceMs = 250;
/** 20 MB a second. Below that the disk costs little, and a sender's own timeout may be running. */
const leastBytesPerMs = 20_000;

/**
 * Judges whether an upload should wait for its reader, which spares it the way through the disk. Many
 * clients read nothing until they have sent everything, so a long wait could stop both sides for good.
 */
export class Holdback {
  readonly #standstill: IdleTimer;
  #moving = true;
  /** When the next byte would come, at the least rate. */
  #dueAt = performance.now() + patienceMs;

  /** `onStandstill` runs when `pays` has turned false with nothing read. */
  constructor(onStandstill: () => void) {
    this.#standstill = new IdleTimer(patienceMs, () => {
      this.#moving = false;
      onStandstill();
    });
  }

  get pays(): boolean {
    return this.#moving && performance.now() < this.#dueAt;
  }

  noteArrival(byteLength: number): void {
    this.#dueAt += byteLength / leastBytesPerMs;
  }

  noteReading(): void {
    this.#moving = true;
    this.#standstill.touch();
  }

  end(): void {
    this.#moving = false;
    this.#standstill.stop();
  }
}
