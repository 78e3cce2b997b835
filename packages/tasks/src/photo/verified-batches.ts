import { readNumbers, type Tensor } from '@conch/tensor';
import { mostTrials } from './sharing.ts';

/** How far a row may be from what it gets alone, as a share of its length. A GPU rounds by batch size. */
const tolerance = 0.02;
/** How much nearer it must be to that than to the first row, to show that it is no copy of the first. */
const margin = 10;

/**
 * Some exports answer only the first positions of a call, and give zeros or copies for the rest. So
 * whenever a call is larger than any before it, its last row is sent again alone. Its outputs must
 * lie outside the slot, or that call would overwrite them.
 */
export class VerifiedBatches {
  /** The most rows to send in a call. */
  size: number;
  #verified = 1;
  #failures = 0;

  constructor(size: number) {
    this.size = size;
  }

  /** Gives a call's rows, with each that cannot be trusted replaced by what it gets `alone`. */
  async verify(rows: Tensor[][], alone: (row: number) => Promise<Tensor[]>): Promise<Tensor[][]> {
    const trusted = [...rows];
    let failed = false;
    for (let row = rows.length - 1; row >= this.#verified; row--) {
      trusted[row] = await alone(row);
      if (failed) continue;
      const [right, given, first] = [trusted[row], rows[row], rows[0]].map(numbersOf) as Triple;
      const [error, length] = [distance(right, given), distance(right, [])];
      failed = !(error <= tolerance * length);
      if (!failed && margin * error < Math.min(length, distance(right, first)))
        this.#verified = Math.max(this.#verified, row + 1);
    }
    if (failed && ++this.#failures >= mostTrials) this.size = this.#verified;
    return trusted;
  }
}

type Triple = [number[], number[], number[]];

/** Minus infinity is how a classifier rules a class out. */
function numbersOf(outputs: readonly Tensor[] = []): number[] {
  return outputs
    .flatMap((output) => Array.from(readNumbers(output)))
    .map((value) => (value === Number.NEGATIVE_INFINITY ? 0 : value));
}

function distance(a: readonly number[], b: readonly number[]): number {
  return Math.sqrt(a.reduce((sum, value, at) => sum + (value - (b[at] ?? 0)) ** 2, 0));
}
