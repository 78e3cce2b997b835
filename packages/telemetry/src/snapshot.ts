// Plain data and arithmetic, with no imports: the supervisor loads this.

/** How the values of several processes become one. */
export type Merge = 'sum' | 'min' | 'max';

export interface MetricSample {
  labels: readonly string[];
  /** One value. A histogram has the count of each bucket, then of the overflow, then the sum. */
  values: readonly number[];
}

export interface MetricFamily {
  /** True if it only grows, and so outlives its process. */
  cumulative: boolean;
  merge: Merge;
  samples: MetricSample[];
}

/** Every metric at one moment, by name. */
export type Snapshot = Map<string, MetricFamily>;

const merges = { sum: (a: number, b: number) => a + b, min: Math.min, max: Math.max };

export function mergeSnapshots(snapshots: readonly Snapshot[]): Snapshot {
  const total: Snapshot = new Map();
  for (const [name, family] of snapshots.flatMap((snapshot) => [...snapshot])) {
    const known = total.get(name);
    total.set(name, known ? mergeFamilies(known, family) : family);
  }
  return total;
}

/** The counters and histograms, which outlive their process. */
export function cumulativePart(snapshot: Snapshot): Snapshot {
  return new Map([...snapshot].filter(([, { cumulative }]) => cumulative));
}

function mergeFamilies(first: MetricFamily, second: MetricFamily): MetricFamily {
  const merge = merges[first.merge];
  const samples = new Map<string, MetricSample>();
  for (const { labels, values } of [...first.samples, ...second.samples]) {
    const key = JSON.stringify(labels);
    const merged = samples.get(key)?.values.map((value, at) => merge(value, values[at] as number));
    samples.set(key, { labels, values: merged ?? values });
  }
  return { ...first, samples: [...samples.values()] };
}
