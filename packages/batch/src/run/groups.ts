import { contentSize, type Item } from '../items/item.ts';
import type { Plan } from './plan.ts';
import type { Place } from './window.ts';

/** Items that share one call. */
export type Group = { item: Item; place: Place }[];

/** Gathers items into groups, which wait here for their turn. */
export class Groups {
  readonly #plan: Plan;
  readonly #closed: Group[] = [];
  #open: Group = [];
  #openBytes = 0;
  /** It doubles from one, so the first row waits for no other item. */
  #size = 1;

  constructor(plan: Plan) {
    this.#plan = plan;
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
    const { items, bytes } = this.#plan.fullGroup();
    if (this.#open.length >= Math.min(this.#size, items) || this.#openBytes >= bytes) this.close();
  }

  close(): void {
    this.#closed.push(this.#open);
    this.#open = [];
    this.#openBytes = 0;
    this.#size *= 2;
  }

  /** The oldest that is waiting. */
  take(): Group | undefined {
    return this.#closed.shift();
  }
}
