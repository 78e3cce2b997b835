/** Lets loops that share some state sleep until it changes. */
export class Bell {
  #sleepers: (() => void)[] = [];

  readonly ring = (): void => {
    if (this.#sleepers.length === 0) return;
    for (const wake of this.#sleepers.splice(0)) wake();
  };

  next(): Promise<void> {
    return new Promise((resolve) => this.#sleepers.push(resolve));
  }
}
