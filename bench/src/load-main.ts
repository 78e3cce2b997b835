import { runCommand, UsageError } from './command.ts';
import { answersPerSecond, holds, type StageResult } from './drivers/driver.ts';
import {
  chooseDriver,
  chooseTraffic,
  describeTraffic,
  preflight,
  trafficFlags,
} from './harness/traffic.ts';
import { figure, table } from './report.ts';
import { defaultUrl, modes, type Stage, stagesOf } from './traffic/modes.ts';

const flags = {
  url: { value: 'URL', help: `a running Conch (default: CONCH_URL, or ${defaultUrl})` },
  mode: { value: 'NAME', help: `${modes.join(', ')} (default: quick)` },
  ...trafficFlags,
  seconds: { value: 'N', help: 'the length of each stage (default: 30, or 10 in sustained)' },
  p99: { value: 'MS', help: 'the latency target (default: by scenario)' },
  rate: { value: 'N', help: 'the first rate of sustained (default: 10)' },
};

await runCommand('load', flags, async (given) => {
  const url = parseOrigin(given.text('url') ?? (process.env.CONCH_URL || defaultUrl));
  const mode = given.choice('mode', modes) ?? 'quick';
  const driver = chooseDriver(given);
  const traffic = await chooseTraffic(given);
  const stages = stagesOf(mode, traffic.scenario, {
    seconds: given.count('seconds'),
    p99Ms: given.count('p99', 30_000),
    firstRate: given.count('rate', 100_000),
  });
  await preflight(url, traffic);

  const results: { stage: Stage; outcome: StageResult; held: boolean }[] = [];
  for (const stage of stages) {
    console.error(`${describeStage(stage)}, for ${stage.seconds} s`);
    const outcome = await driver.run(url, traffic, stage);
    if (outcome.firstFault) console.error(`The first failure: ${outcome.firstFault}`);
    const held = holds(stage, outcome);
    results.push({ stage, outcome, held });
    if (stage.rate && !held) break;
  }

  const target = stages[0]?.p99Ms;
  console.log(
    `Mode: ${mode}${target ? `, with p99 under ${target} ms` : ''}. ${describeTraffic(traffic, driver)}\n`,
  );
  console.log(
    table(
      ['Load', 'Answers a second', 'p50 ms', 'p99 ms', 'Requests', 'Failed', 'Thresholds'],
      results.map(({ stage, outcome, held }) => [
        describeStage(stage),
        ...[answersPerSecond(outcome), outcome.p50Ms, outcome.p99Ms].map(figure),
        String(outcome.requests),
        String(outcome.failed),
        held ? 'held' : '**crossed**',
      ]),
    ),
  );
  if (mode !== 'sustained') return results.every(({ held }) => held) ? 0 : 1;

  const highest = results.findLast(({ held }) => held)?.stage.rate;
  console.log(
    highest
      ? `\nThe highest rate that held is ${highest} a second.`
      : '\nEven the first rate did not hold. Lower --rate, or raise --p99.',
  );
  return highest ? 0 : 1;
});

function describeStage({ rate, clients }: Stage): string {
  return rate ? `${rate} a second` : `${clients} ${clients === 1 ? 'client' : 'clients'}`;
}

function parseOrigin(text: string): string {
  if (/^https?:\/\/[^/?#@]+\/?$/.test(text) && URL.canParse(text)) return new URL(text).origin;
  throw new UsageError(`The URL is "${text}"; it takes an origin, such as ${defaultUrl}`);
}
