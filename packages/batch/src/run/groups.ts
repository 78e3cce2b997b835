import { contentSize, type Item } from '../items/item.ts';
import type { Place } from './window.ts';

/** Items that share one call. */
export type Group = { item: Item; place: Place }[];

/** A group is closed early at this size, so that long texts do not share one timeout. */
const groupBytes = 64 * 1024;

/** Gathers items into groups, which wait here for their turn. */
export class Groups {
  readonly #mostItems: number;
  readonly #closed: Group[] = [];
  #open: Group = [];
  #openBytes = 0;
  /** It doubles from one, so the first row waits for no other text. */
  #size = 1;

  constructor(mostItems: number) {
    this.#mostItems = mostItems;
  }

  /** How many are closed and not yet taken. */
  get waiting(): number {
    return this.#closed.length;
  }

  /** Whether some items are in a group that could still grow. */
  get hasOpen(): boolean {
    return this.#open.length > 0;
  }

  add(item: Item, place: Place): void {
    this.#open.push({ item, place });
    this.#openBytes += contentSize(item);
    if (this.#open.length >= this.#size || this.#openBytes >= groupBytes) this.close();
  }

  close(): void {
    this.#closed.push(this.#open);
    this.#open = [];
    this.#openBytes = 0;
    this.#size = Math.min(2 * this.#size, this.#mostItems);
  }

  /** The oldest that is waiting. */
  take(): Group | undefined {
    return this.#closed.shift();
  }
}
