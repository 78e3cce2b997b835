import { failsTooOften } from '../drivers/driver.ts';
import { type Spread, spread } from '../score.ts';

export interface PoolSize {
  processes: number;
  /** In each process. */
  workers: number;
}

interface Measured extends PoolSize {
  perSecond: Spread;
  requests: number;
  failed: number;
}

export interface ChosenSize<T> {
  chosen: T;
  best: T;
  /** The share by which a rate may trail the best and still count as equal. */
  noise: number;
}

const leastNoise = 0.03;

/** Smallest first. A list that is not given doubles, for as long as the workers fit the cores. */
export function sizesToTry(
  cores: number,
  given: { workers?: number[] | undefined; processes?: number[] | undefined },
): PoolSize[] {
  const processCounts = given.processes ?? [1, 2, 4].filter((count) => count <= cores);
  return processCounts
    .flatMap((processes) => {
      const workerCounts = given.workers ?? doublingTo(Math.max(1, Math.floor(cores / processes)));
      return workerCounts.map((workers) => ({ processes, workers }));
    })
    .sort(bySize);
}

/** The smallest size within noise of the fastest, among those that answer reliably. */
export function choose<T extends Measured>(results: T[]): ChosenSize<T> | undefined {
  const sound = results.filter((result) => !failsTooOften(result)).sort(bySize);
  const [best] = sound.toSorted((a, b) => b.perSecond.median - a.perSecond.median);
  if (!best) return undefined;
  const wobbles = sound.map(
    ({ perSecond: { least, median, most } }) => (most - least) / 2 / median,
  );
  const noise = Math.max(leastNoise, spread(wobbles).median);
  const enough = best.perSecond.median * (1 - noise);
  return { chosen: sound.find(({ perSecond }) => perSecond.median >= enough) ?? best, best, noise };
}

export function describeSize({ processes, workers }: PoolSize): string {
  return `${processes} ${processes === 1 ? 'process' : 'processes'} × ${workers} ${workers === 1 ? 'worker' : 'workers'}`;
}

/** By threads, counting each event loop. A process costs more memory than a worker. */
function bySize(a: PoolSize, b: PoolSize): number {
  return a.processes * (a.workers + 1) - b.processes * (b.workers + 1) || a.processes - b.processes;
}

function doublingTo(most: number): number[] {
  const counts = [];
  for (let count = 1; count < most; count *= 2) counts.push(count);
  return [...counts, most];
}
