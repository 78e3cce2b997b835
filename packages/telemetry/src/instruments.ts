// Recording is a map lookup for each label and an addition. prom-client and OpenTelemetry would
// hash the labels each time, so they are handed the totals only when someone asks.
import type { Label } from './labels.ts';
import type { Merge, MetricFamily } from './snapshot.ts';

export interface Declaration {
  /** In Prometheus. */
  name: `conch_${string}`;
  /** In OpenTelemetry, with its unit. */
  otel: readonly [name: string, unit: string];
  labels: readonly Label[];
  help: string;
  /** For a gauge whose values are not to be added up across processes. */
  merge?: Merge;
}

type Options<Labels> = Omit<Declaration, 'labels'> & { labels?: Labels };

type Values<Labels extends readonly Label[]> = { readonly [At in keyof Labels]: string };

interface TrieNode<Series> {
  series?: Series;
  next: Map<string, TrieNode<Series>>;
}

abstract class Metric<Labels extends readonly Label[], Series extends { values: number[] }> {
  abstract readonly type: 'counter' | 'gauge' | 'histogram';
  readonly declaration: Declaration;
  readonly #root: TrieNode<Series> = { next: new Map() };
  readonly #all = new Map<Series, readonly string[]>();

  constructor(declaration: Options<Labels>) {
    this.declaration = { labels: [], ...declaration };
  }

  /** The series with these label values, made at first use. None may be a caller's own text. */
  of(...labels: Values<Labels>): Series {
    let node = this.#root;
    for (const label of labels) {
      let next = node.next.get(label);
      if (!next) {
        next = { next: new Map() };
        node.next.set(label, next);
      }
      node = next;
    }
    if (!node.series) {
      node.series = this.create(labels);
      this.#all.set(node.series, labels);
    }
    return node.series;
  }

  read(): MetricFamily {
    const samples = [...this.#all].map(([{ values }, labels]) => ({ labels, values: [...values] }));
    return { cumulative: this.type !== 'gauge', merge: this.declaration.merge ?? 'sum', samples };
  }

  clear(): void {
    this.#root.next.clear();
    this.#root.series = undefined;
    this.#all.clear();
  }

  protected abstract create(labels: readonly string[]): Series;
}

class Scalar {
  readonly values: [number] = [0];

  add(amount = 1): void {
    this.values[0] += amount;
  }

  set(value: number): void {
    this.values[0] = value;
  }
}

export class Counter<const Labels extends readonly Label[] = []> extends Metric<Labels, Scalar> {
  readonly type = 'counter';

  constructor(declaration: Options<Labels>) {
    super(declaration);
    // Shown as 0 from the start, or a rate would miss its first rise.
    if (!declaration.labels) this.of(...([] as unknown as Values<Labels>));
  }

  protected create(): Scalar {
    return new Scalar();
  }
}

/** Cleared before each scrape, so that a removed backend or model leaves no stale series. */
export class Gauge<const Labels extends readonly Label[] = []> extends Metric<Labels, Scalar> {
  readonly type = 'gauge';

  protected create(): Scalar {
    return new Scalar();
  }
}

export class Distribution {
  readonly values: number[];
  readonly #bounds: readonly number[];
  readonly #mirror: ((value: number) => void) | undefined;

  constructor(bounds: readonly number[], mirror: ((value: number) => void) | undefined) {
    this.values = new Array<number>(bounds.length + 2).fill(0);
    this.#bounds = bounds;
    this.#mirror = mirror;
  }

  observe(value: number, times = 1): void {
    const bounds = this.#bounds;
    let bucket = 0;
    while (bucket < bounds.length && value > (bounds[bucket] as number)) bucket++;
    (this.values[bucket] as number) += times;
    (this.values[bounds.length + 1] as number) += value * times;
    if (this.#mirror) for (let count = 0; count < times; count++) this.#mirror(value);
  }
}

export class Histogram<const Labels extends readonly Label[] = []> extends Metric<
  Labels,
  Distribution
> {
  readonly type = 'histogram';
  readonly buckets: readonly number[];
  /** OpenTelemetry takes no ready-made histogram, so each value is also passed on to it. */
  mirror: ((labels: readonly string[]) => (value: number) => void) | undefined;

  constructor(declaration: Options<Labels> & { buckets: readonly number[] }) {
    super(declaration);
    this.buckets = declaration.buckets;
  }

  protected create(labels: readonly string[]): Distribution {
    return new Distribution(this.buckets, this.mirror?.(labels));
  }
}

export type AnyMetric =
  Counter<readonly Label[]> | Gauge<readonly Label[]> | Histogram<readonly Label[]>;
