/** Passes text on as it comes, up to the first stop string, however that is split. */
export class StopFilter {
  stopped = false;
  readonly #stops: readonly string[];
  #held = '';

  constructor(stops: readonly string[]) {
    // Of two that end at the same place, the longer must win, or its start would leak.
    this.#stops = stops.toSorted((a, b) => b.length - a.length);
  }

  /** The text that is now known to come before any stop. */
  push(piece: string): string {
    if (this.#stops.length === 0) return piece;
    if (this.stopped) return '';
    const text = this.#held + piece;
    let [start, end] = [text.length, Number.POSITIVE_INFINITY];
    for (const stop of this.#stops) {
      const found = text.indexOf(stop);
      if (found !== -1 && found + stop.length < end) [start, end] = [found, found + stop.length];
    }
    this.stopped = start < text.length;
    if (!this.stopped) start = Math.min(...this.#stops.map((stop) => unfinishedAt(text, stop)));
    this.#held = this.stopped ? '' : text.slice(start);
    return text.slice(0, start);
  }

  /** What was held back for a stop that never completed. */
  end(): string {
    return this.#held;
  }
}

/** Where the longest ending of `text` that could still grow into `marker` starts. */
export function unfinishedAt(text: string, marker: string): number {
  const first = marker.charAt(0);
  let start = text.indexOf(first, text.length - marker.length + 1);
  while (start !== -1 && !marker.startsWith(text.slice(start)))
    start = text.indexOf(first, start + 1);
  return start === -1 ? text.length : start;
}
