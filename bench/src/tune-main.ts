import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { runCommand, UsageError } from './command.ts';
import { harnessFlags, setUpHarness } from './harness/harness.ts';
import { save } from './html.ts';
import { describeMachine } from './machine.ts';
import { asPage } from './tune/page.ts';
import { choose, type PoolSize, sizesToTry } from './tune/sizes.ts';
import { runTrials } from './tune/trials.ts';
import { asMarkdown } from './tune/tuning-report.ts';
import { writeSettings } from './tune/write-settings.ts';

const flags = {
  ...harnessFlags,
  workers: { value: 'N,N', help: 'counts to try (default: doubling, up to the cores)' },
  processes: { value: 'N,N', help: 'counts to try (default: 1,2,4, up to the cores)' },
  rounds: { value: 'N', help: 'trials of each size (default: 3)' },
  out: { value: 'FILE', help: 'the HTML report (default: reports/tune.html)' },
  write: { help: 'puts the chosen size in the settings file' },
};

await runCommand('tune', flags, async (given) => {
  if (given.has('write') && given.has('stand-in'))
    throw new UsageError('--write does not go with --stand-in, which measures none of your models');
  const rounds = given.count('rounds') ?? 3;
  const sizes = sizesToTry(availableParallelism(), {
    workers: given.counts('workers', 256),
    processes: given.counts('processes', 256),
  });
  const machine = describeMachine('The load driver and Conch share it, with any local backend.');
  const harness = await setUpHarness(
    given,
    Math.max(...sizes.map((size) => size.processes * size.workers)),
  );

  const trials = sizes.length * rounds;
  console.error(
    `Trials: ${trials}, of ${harness.warmUpSeconds + harness.seconds} s and a restart each.`,
  );
  const results = await runTrials(harness, sizes, rounds).finally(harness.stop);
  const choice = choose(results);
  const method = [machine, `${harness.description} Rounds: ${rounds}. Figures are their medians.`];
  console.log(asMarkdown({ results, choice, method }));

  const out = resolve(given.text('out') ?? 'reports/tune.html');
  await save(out, asPage({ results, choice, method }));
  console.error(`\nWrote ${out}`);
  if (!choice) return 1;
  if (given.has('write'))
    await adopt(choice.chosen, given.text('config') ?? (process.env.CONCH_CONFIG || 'conch.yaml'));
  return 0;
});

async function adopt({ processes, workers }: PoolSize, file: string): Promise<void> {
  await writeSettings(file, { processes, workers });
  console.error(`Set processes: ${processes} and workers: ${workers} in ${file}. Restart Conch.`);
  for (const name of ['CONCH_PROCESSES', 'CONCH_WORKERS']) {
    if (process.env[name]) console.error(`Unset ${name} first, since it beats the file.`);
  }
}
