/** A condition variable: loops that share some state wait on it until that changes. */
export class Condition {
  #waiters: (() => void)[] = [];

  readonly notifyAll = (): void => {
    if (this.#waiters.length === 0) return;
    for (const wake of this.#waiters.splice(0)) wake();
  };

  wait(): Promise<void> {
    return new Promise((resolve) => this.#waiters.push(resolve));
  }
}
