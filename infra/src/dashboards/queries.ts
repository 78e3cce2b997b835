// The pieces of PromQL that the dashboards are made of.

/** One of Conch's metrics, on the instances that the viewer chose. */
export function conch(name: string, ...matchers: string[]): string {
  return `conch_${name}{${['instance=~"$instance"', ...matchers].join(', ')}}`;
}

export function sum(series: string, by?: string): string {
  return by ? `sum by (${by}) (${series})` : `sum(${series})`;
}

/** The total rise a second. */
export function rate(series: string, by?: string): string {
  return sum(`rate(${series}[$__rate_interval])`, by);
}

export function quantile(fraction: number, buckets: string, by: string): string {
  return `histogram_quantile(${fraction}, ${rate(buckets, `${by}, le`)})`;
}

/** The mean of one of Conch's histograms. */
export function mean(name: string, by: string): string {
  return `${rate(conch(`${name}_sum`), by)} / ${rate(conch(`${name}_count`), by)}`;
}

export function poolUse(by?: string): string {
  return `${rate(conch('pool_busy_seconds_total'), by)} / ${sum(conch('pool_workers'), by)}`;
}

export function eventLoopUse(by?: string): string {
  return `${rate(conch('event_loop_busy_seconds_total'), by)} / ${sum(conch('processes'), by)}`;
}
