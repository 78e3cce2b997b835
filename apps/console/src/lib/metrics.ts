/** Running totals at one moment. */
export interface Totals {
  atMs: number;
  requests: number;
  /** Requests no slower than each bound, in seconds. */
  buckets: Map<number, number>;
  poolBusySeconds: number;
  workers: number;
  cacheHits: number;
  cacheable: number;
}

/** What happened between two moments. A figure is absent if nothing gave rise to one. */
export interface Rates {
  perSecond?: number;
  medianMs?: number;
  p95Ms?: number;
  poolUse?: number;
  hitRate?: number;
}

/** Inference is always a POST, so this leaves out probes, scrapes and the console's own polling. */
const isWork = (labels: string): boolean => labels.includes('method="POST"');

export function readTotals(exposition: string, atMs: number): Totals {
  const samples = [...exposition.matchAll(/^conch_(\w+)(\{.*\})? (\S+)$/gm)];
  const named = (wanted: string) =>
    samples
      .filter(([, name]) => name === wanted)
      .map(([, , labels = '', value]) => ({ labels, value: Number(value) }));
  const sum = (name: string, counts = (_labels: string) => true): number =>
    named(name).reduce((total, { labels, value }) => total + (counts(labels) ? value : 0), 0);

  const buckets = new Map<number, number>();
  for (const { labels, value } of named('http_request_duration_seconds_bucket')) {
    const bound = Number(/\ble="(.*?)"/.exec(labels)?.[1]?.replace('+Inf', 'Infinity'));
    if (isWork(labels)) buckets.set(bound, (buckets.get(bound) ?? 0) + value);
  }
  return {
    atMs,
    buckets,
    requests: sum('http_requests_total', isWork),
    poolBusySeconds: sum('pool_busy_seconds_total'),
    workers: sum('pool_workers'),
    cacheHits: sum('cache_results_total', (labels) => !labels.includes('source="backend"')),
    cacheable: sum('cache_results_total'),
  };
}

export function ratesBetween(before: Totals, after: Totals): Rates {
  // Totals fall only when Conch has restarted.
  if (after.requests < before.requests || after.poolBusySeconds < before.poolBusySeconds) return {};
  const seconds = (after.atMs - before.atMs) / 1000;
  const buckets = [...after.buckets]
    .map(([bound, count]) => ({ bound, count: count - (before.buckets.get(bound) ?? 0) }))
    .sort((a, b) => a.bound - b.bound);
  return {
    perSecond: (after.requests - before.requests) / seconds,
    medianMs: quantileMs(buckets, 0.5),
    p95Ms: quantileMs(buckets, 0.95),
    poolUse: share(after.poolBusySeconds - before.poolBusySeconds, seconds * after.workers),
    hitRate: share(after.cacheHits - before.cacheHits, after.cacheable - before.cacheable),
  };
}

function share(part: number, whole: number): number | undefined {
  return whole > 0 ? Math.min(1, part / whole) : undefined;
}

/** Interpolates within a bucket, as Prometheus does. */
function quantileMs(buckets: { bound: number; count: number }[], q: number): number | undefined {
  const rank = q * (buckets.at(-1)?.count ?? 0);
  const index = buckets.findIndex(({ count }) => count >= rank);
  const [low = { bound: 0, count: 0 }, high] = [buckets[index - 1], buckets[index]];
  if (!high || rank === 0) return undefined;
  const width = Number.isFinite(high.bound) ? high.bound - low.bound : 0;
  return 1000 * (low.bound + (width * (rank - low.count)) / (high.count - low.count));
}
