import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { runCommand } from './command.ts';
import { answersPerSecond, failsTooOften } from './drivers/driver.ts';
import { harnessFlags, setUpHarness } from './harness/harness.ts';
import { save } from './html.ts';
import { describeMachine } from './machine.ts';
import { type Frame, flameOf, selfTimes } from './profile/frames.ts';
import { asPage, type Ranking, rankingHeading } from './profile/page.ts';
import { record } from './profile/record.ts';
import { figure, table } from './report.ts';

const flags = {
  ...harnessFlags,
  workers: { value: 'N', help: 'as for conch serve' },
  processes: { value: 'N', help: 'as for conch serve' },
  top: { value: 'N', help: 'functions to list for each thread (default: 15)' },
  out: { value: 'DIR', help: "for the flame graph and V8's profiles (default: reports/profile)" },
};

await runCommand('profile', flags, async (given) => {
  const size = { workers: given.count('workers', 256), processes: given.count('processes', 256) };
  const top = given.count('top') ?? 15;
  const machine = describeMachine('The load driver and Conch share it, with any local backend.');
  const harness = await setUpHarness(given, availableParallelism());
  console.error(
    `Warming up for ${harness.warmUpSeconds} s, then profiling for ${harness.seconds} s.`,
  );
  const { outcome, threads } = await record(harness, size).finally(harness.stop);
  if (outcome.firstFault) console.error(`The first failure: ${outcome.firstFault}`);

  const flames = threads.map(flameOf);
  const rankings = flames
    .filter(({ value }) => value > 0)
    .map((flame) => rank(flame, outcome.requests, top));
  const method = [
    machine,
    `${harness.description} Requests: ${outcome.requests}, of which ${outcome.failed} failed. ` +
      `Answers a second, under the profiler: ${figure(answersPerSecond(outcome))}.`,
  ];
  const sections = rankings.flatMap(({ title, rows }) => [
    `## ${title}`,
    table(rankingHeading, rows),
  ]);
  console.log([...method, ...sections].join('\n\n'));

  const folder = resolve(given.text('out') ?? 'reports/profile');
  await save(join(folder, 'flame.html'), asPage(flames, rankings, method));
  for (const { name, profile } of threads)
    await save(join(folder, `${name.replaceAll(' ', '-')}.cpuprofile`), JSON.stringify(profile));
  console.error(`\nWrote ${join(folder, 'flame.html')}, and a .cpuprofile for each thread.`);
  return failsTooOften(outcome) ? 1 : 0;
});

function rank(thread: Frame, requests: number, top: number): Ranking {
  const microsecondsEach = (ms: number) => figure((ms * 1000) / requests);
  return {
    title: `${thread.name}: ${microsecondsEach(thread.value)} µs a request`,
    rows: selfTimes(thread)
      .slice(0, top)
      .map(([name, ms]) => [
        name,
        `${((100 * ms) / thread.value).toFixed(1)}%`,
        microsecondsEach(ms),
      ]),
  };
}
