/** A list of integers that keeps its memory when it is emptied, where an array would be garbage. */
export class IntList {
  #values = new Int32Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.#values.length) this.#grow(1);
    this.#values[this.length++] = value;
  }

  append(values: ArrayLike<number>): void {
    this.#grow(values.length);
    this.#values.set(values, this.length);
    this.length += values.length;
  }

  /** Good until the list next changes. */
  view(): Int32Array {
    return this.#values.subarray(0, this.length);
  }

  #grow(more: number): void {
    if (this.length + more <= this.#values.length) return;
    const larger = new Int32Array(2 * (this.length + more));
    larger.set(this.#values);
    this.#values = larger;
  }
}
