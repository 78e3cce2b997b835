import { elementCount } from '../tensor.ts';
import type { Cursor } from './cursor.ts';

/** A walk through a tensor's `data`, however it is nested, which holds the count to the shape. */
export class DataWalker {
  readonly cursor: Cursor;
  readonly count: number;
  /** The depth outside the outermost array. */
  readonly floor: number;
  /** How many elements have been read. */
  index = 0;
  private readonly shape: readonly number[];

  constructor(cursor: Cursor, shape: readonly number[]) {
    this.cursor = cursor;
    this.shape = shape;
    this.count = elementCount(shape);
    this.floor = cursor.depth;
    if (cursor.peek() !== '[') cursor.unexpected('an array');
    // An element takes a character and a comma at the least.
    const room = cursor.bytes.length - cursor.position;
    if (2 * this.count > room) this.miscount(`the ${room} bytes left in the body cannot hold them`);
  }

  /** Passes `[[ element ]],` with any number of brackets. Gives false after the last bracket. */
  step(readElement: () => void): boolean {
    const { cursor } = this;
    const before = cursor.depth;
    cursor.subject.element = this.index;
    while (cursor.peek() === '[') cursor.open('[');
    if (cursor.depth === before || cursor.peek() !== ']') {
      if (this.index === this.count && cursor.peek() !== ']') this.miscount('the data has more');
      readElement();
      this.index++;
    }
    while (cursor.depth > this.floor && cursor.take(']')) cursor.depth--;
    if (cursor.depth > this.floor) return cursor.take(',') || cursor.unexpected('a comma or ]');

    cursor.subject.element = this.index;
    if (this.index < this.count) this.miscount(`the data has ${this.index}`, cursor.position - 1);
    cursor.subject.element = undefined;
    return false;
  }

  private miscount(finding: string, position?: number): never {
    const elements = this.count === 1 ? '1 element' : `${this.count} elements`;
    return this.cursor.fail(`the shape [${this.shape}] has ${elements}, but ${finding}`, position);
  }
}
