/** Over time, at most one call in five is a retry, so an outage cannot double the survivors' load. */
const earnedPerCall = 0.2;

export class RetryBudget {
  readonly #capacity: number;
  #balance: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
    this.#balance = capacity;
  }

  get allowsRetry(): boolean {
    return this.#balance >= 1;
  }

  noteCall(): void {
    this.#balance = Math.min(this.#balance + earnedPerCall, this.#capacity);
  }

  noteRetry(): void {
    this.#balance--;
  }
}
