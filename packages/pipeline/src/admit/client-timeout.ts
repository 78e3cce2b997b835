const memoryMs = 60_000;
const [leastDepartures, keptDepartures] = [3, 16];
/** A caller who leaves sooner has changed their mind, as a search box does with each letter. */
const shortestMs = 500;
const tolerance = 1.2;

/** How long one key's callers wait before they hang up, learned from those who did. */
export class ClientTimeout {
  /** The latest departures: how long each caller had waited, and when they left. */
  readonly #departures: { ms: number; at: number }[] = [];
  /** When the present run of departures began. */
  #since = Number.NEGATIVE_INFINITY;
  /** The longest that a caller has lately stayed without leaving. */
  #stay = { ms: 0, at: 0 };

  /** Infinite without enough evidence, or if some of the key's callers are seen to wait longer. */
  get ms(): number {
    if (this.#departures.length < leastDepartures) return Number.POSITIVE_INFINITY;
    const longestMs = Math.max(...this.#departures.map(({ ms }) => ms));
    const recent = performance.now() - this.#stay.at < memoryMs;
    return recent && this.#stay.ms > tolerance * longestMs ? Number.POSITIVE_INFINITY : longestMs;
  }

  /**
   * The same, where it is sure enough to refuse by: once callers who were already waiting have had
   * the time to disprove it, and for a minute, since nobody who is refused can.
   */
  get confirmedMs(): number {
    const [{ ms }, age] = [this, performance.now() - this.#since];
    return age > 2 * (tolerance - 1) * ms && age < memoryMs ? ms : Number.POSITIVE_INFINITY;
  }

  noteDeparture(ms: number): void {
    if (ms < shortestMs) return;
    const at = performance.now();
    if (this.#departures.push({ ms, at }) > keptDepartures) this.#departures.shift();
    const earlier = this.#departures.at(-leastDepartures)?.at ?? Number.NEGATIVE_INFINITY;
    if (at - this.#since >= memoryMs && at - earlier < memoryMs) this.#since = at;
  }

  /** The overload is over, and the key's next callers may be other, patient ones. */
  noteIdle(): void {
    this.#since = Number.NEGATIVE_INFINITY;
  }

  noteStay(ms: number): void {
    const at = performance.now();
    if (ms >= this.#stay.ms || at - this.#stay.at >= memoryMs) this.#stay = { ms, at };
  }
}
