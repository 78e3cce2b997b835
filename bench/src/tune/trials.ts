import { answersPerSecond, type Outcome } from '../drivers/driver.ts';
import { inTurn } from '../race.ts';
import { type Rig, withWarmConch } from '../rig/rig.ts';
import { type Spread, spread } from '../score.ts';
import { sum } from '../usage.ts';
import { type Bottleneck, findBottleneck } from './bottleneck.ts';
import { type Strain, strainBetween, takeReading } from './readings.ts';
import { describeSize, type Size } from './sizes.ts';

interface Trial {
  outcome: Outcome;
  strain: Strain;
}

/** One size's trials. Counts are totals, and the other figures are medians. */
export interface Result extends Size {
  perSecond: Spread;
  p50Ms: number;
  p99Ms: number;
  requests: number;
  failed: number;
  cpuMsPerRequest: number;
  strain: Strain;
  bottleneck: Bottleneck;
}

/** Every trial gets a new Conch, so the noise includes what differs from one start to the next. */
export async function runTrials(rig: Rig, sizes: Size[], rounds: number): Promise<Result[]> {
  const lanes = sizes.map((size) => ({ size, trials: [] as Trial[] }));
  for (let round = 1; round <= rounds; round++) {
    for (const { size, trials } of inTurn(lanes, round)) {
      console.error(`Round ${round} of ${rounds}: ${describeSize(size)}`);
      trials.push(await runTrial(rig, size));
    }
  }
  return lanes.map(({ size, trials }) => summarize(size, trials));
}

function runTrial(rig: Rig, size: Size): Promise<Trial> {
  const { driver, traffic, clients, seconds } = rig;
  const launch = { ...size, env: { CONCH_METRICS_ENABLED: 'true' } };
  return withWarmConch(rig, launch, async ({ url, metricsUrl }) => {
    // The first scrape loads code, which must not count as load.
    await takeReading(metricsUrl);
    const before = await takeReading(metricsUrl);
    const outcome = await driver.run(url, traffic, { clients, seconds });
    if (outcome.firstFault) console.error(`The first failure: ${outcome.firstFault}`);
    return {
      outcome,
      strain: strainBetween(before, await takeReading(metricsUrl), outcome.seconds),
    };
  });
}

function summarize(size: Size, trials: Trial[]): Result {
  const median = (of: (trial: Trial) => number) => spread(trials.map(of)).median;
  const keys = Object.keys(trials[0]?.strain ?? {}) as (keyof Strain)[];
  const medians = keys.map((key) => [key, median((trial) => trial.strain[key])]);
  const strain: Strain = Object.fromEntries(medians);
  return {
    ...size,
    perSecond: spread(trials.map(({ outcome }) => answersPerSecond(outcome))),
    p50Ms: median(({ outcome }) => outcome.p50Ms),
    p99Ms: median(({ outcome }) => outcome.p99Ms),
    requests: sum(trials.map(({ outcome }) => outcome.requests)),
    failed: sum(trials.map(({ outcome }) => outcome.failed)),
    cpuMsPerRequest: median((trial) => (trial.strain.cpuSeconds * 1000) / trial.outcome.requests),
    strain,
    bottleneck: findBottleneck(strain),
  };
}
