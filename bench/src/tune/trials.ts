import { alternate } from '../compare.ts';
import { answersPerSecond, type StageResult } from '../drivers/driver.ts';
import { type Harness, withWarmConch } from '../harness/harness.ts';
import { type Spread, spread } from '../score.ts';
import { sum } from '../usage.ts';
import { type Bottleneck, findBottleneck } from './bottleneck.ts';
import { scrapeMetrics, type Utilization, utilizationBetween } from './readings.ts';
import { describeSize, type PoolSize } from './sizes.ts';

interface Trial {
  outcome: StageResult;
  utilization: Utilization;
}

/** One size's trials. Counts are totals, and the other figures are medians. */
export interface Result extends PoolSize {
  perSecond: Spread;
  p50Ms: number;
  p99Ms: number;
  requests: number;
  failed: number;
  cpuMsPerRequest: number;
  utilization: Utilization;
  bottleneck: Bottleneck;
}

/** Every trial gets a new Conch, so the noise includes what differs from one start to the next. */
export async function runTrials(
  harness: Harness,
  sizes: PoolSize[],
  rounds: number,
): Promise<Result[]> {
  const variants = sizes.map((size) => ({ size, trials: [] as Trial[] }));
  for (let round = 1; round <= rounds; round++) {
    for (const { size, trials } of alternate(variants, round)) {
      console.error(`Round ${round} of ${rounds}: ${describeSize(size)}`);
      trials.push(await runTrial(harness, size));
    }
  }
  return variants.map(({ size, trials }) => summarize(size, trials));
}

function runTrial(harness: Harness, size: PoolSize): Promise<Trial> {
  const { driver, traffic, clients, seconds } = harness;
  const launch = { ...size, env: { CONCH_METRICS_ENABLED: 'true' } };
  return withWarmConch(harness, launch, async ({ url, metricsUrl }) => {
    // The first scrape loads code, which must not count as load.
    await scrapeMetrics(metricsUrl);
    const before = await scrapeMetrics(metricsUrl);
    const outcome = await driver.run(url, traffic, { clients, seconds });
    if (outcome.firstFault) console.error(`The first failure: ${outcome.firstFault}`);
    return {
      outcome,
      utilization: utilizationBetween(before, await scrapeMetrics(metricsUrl), outcome.seconds),
    };
  });
}

function summarize(size: PoolSize, trials: Trial[]): Result {
  const median = (of: (trial: Trial) => number) => spread(trials.map(of)).median;
  const keys = Object.keys(trials[0]?.utilization ?? {}) as (keyof Utilization)[];
  const medians = keys.map((key) => [key, median((trial) => trial.utilization[key])]);
  const utilization: Utilization = Object.fromEntries(medians);
  return {
    ...size,
    perSecond: spread(trials.map(({ outcome }) => answersPerSecond(outcome))),
    p50Ms: median(({ outcome }) => outcome.p50Ms),
    p99Ms: median(({ outcome }) => outcome.p99Ms),
    requests: sum(trials.map(({ outcome }) => outcome.requests)),
    failed: sum(trials.map(({ outcome }) => outcome.failed)),
    cpuMsPerRequest: median(
      (trial) => (trial.utilization.cpuSeconds * 1000) / trial.outcome.requests,
    ),
    utilization,
    bottleneck: findBottleneck(utilization),
  };
}
