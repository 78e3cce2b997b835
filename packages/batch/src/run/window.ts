import { type Item, type Label, labelSize, sizeOf } from '../items/item.ts';
import type { ItemOutcome, Row } from '../rows/row.ts';

export interface Place {
  label: Label;
  bytes: number;
  row?: Row;
}

const mostItems = 1024;

/** The items that have been read and whose rows have not left. Its size is what keeps memory flat. */
export class Window {
  readonly #ordered: boolean;
  readonly #mostBytes: number;
  /** In the order in which rows leave: that of the items, or that of finishing. */
  readonly #line: Place[] = [];
  #count = 0;
  #bytes = 0;

  constructor(ordered: boolean, mostBytes: number) {
    this.#ordered = ordered;
    this.#mostBytes = mostBytes;
  }

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  get isFull(): boolean {
    return this.#count >= mostItems || this.#bytes >= this.#mostBytes;
  }

  add(item: Item): Place {
    const { content: _content, ...label } = item;
    const place = { label, bytes: sizeOf(item) };
    this.#count++;
    this.#bytes += place.bytes;
    if (this.#ordered) this.#line.push(place);
    return place;
  }

  fill(place: Place, outcome: ItemOutcome): void {
    const bytes = labelSize(place.label) + ('result' in outcome ? sizeOfValue(outcome.result) : 0);
    this.#bytes += bytes - place.bytes;
    place.bytes = bytes;
    place.row = { ...place.label, ...outcome };
    if (!this.#ordered) this.#line.push(place);
  }

  /** The next row, if it is ready. */
  take(): Row | undefined {
    const [place] = this.#line;
    if (!place?.row) return undefined;
    this.#line.shift();
    this.#count--;
    this.#bytes -= place.bytes;
    return place.row;
  }
}

/** Roughly the bytes that a result holds. */
function sizeOfValue(value: unknown): number {
  if (typeof value === 'string') return value.length;
  if (ArrayBuffer.isView(value)) return value.byteLength;
  return Object.values(value instanceof Object ? value : {}).reduce(
    (sum: number, inner) => sum + sizeOfValue(inner),
    8,
  );
}
