/** One figure of a comparison, and whether it is within its limit. */
export interface Measure {
  text: string;
  holds: boolean;
}

export interface Served {
  /** Posts bytes, or anything else as JSON, to the model's route. Rejects unless the status is 200. */
  post<Reply>(path: string, body: Uint8Array | object): Promise<Reply>;
}

/** How models of one task are compared with their library. */
export interface Kind {
  /** For the table. */
  library: string;
  /** Runs the library once. What it gives compares any Conch with those answers. */
  prepare(source: string): Promise<(served: Served) => Promise<Measure[]>>;
}

export function allEqual(what: string, matches: boolean[]): Measure {
  const count = matches.filter(Boolean).length;
  return {
    text: `${what} equal on ${count} of ${matches.length}`,
    holds: count === matches.length,
  };
}

export function atMost(what: string, differences: number[], limit: number): Measure {
  const largest = differences.reduce((a, b) => Math.max(a, b), 0);
  return { text: `${what} within ${largest.toExponential(1)}`, holds: largest <= limit };
}

/** A cosine is blind to length, so that is compared too. */
export function compareVectors(found: number[][], expected: number[][]): Measure[] {
  const dot = (a: number[], b: number[]) => a.reduce((sum, x, i) => sum + x * (b[i] as number), 0);
  const pairs = expected.map((theirs, index) => {
    const ours = found[index] ?? [];
    const [ourLength, theirLength] = [Math.sqrt(dot(ours, ours)), Math.sqrt(dot(theirs, theirs))];
    const cosine = ours.length === theirs.length ? dot(ours, theirs) / ourLength / theirLength : 0;
    return { cosine, stretch: Math.abs(ourLength / theirLength - 1) };
  });
  const least = Math.min(...pairs.map(({ cosine }) => cosine));
  return [
    { text: `least cosine ${least.toFixed(6)} of ${pairs.length}`, holds: least >= 0.999 },
    atMost(
      'lengths',
      pairs.map(({ stretch }) => stretch),
      0.01,
    ),
  ];
}
