import { runCommand, UsageError } from './command.ts';
import { describeMachine } from './machine.ts';
import { parquet } from './suites/batch/parquet.ts';
import { batch } from './suites/batch/suite.ts';
import { boxes } from './suites/boxes/suite.ts';
import { cache } from './suites/cache/suite.ts';
import { crops } from './suites/crops/suite.ts';
import { embeddings } from './suites/embeddings/suite.ts';
import { jpeg } from './suites/jpeg/suite.ts';
import { json } from './suites/json/suite.ts';
import { metrics } from './suites/metrics/suite.ts';
import { overload } from './suites/overload/suite.ts';
import { inputs, photos } from './suites/photos/suite.ts';
import { rerank } from './suites/rerank/suite.ts';
import { soak } from './suites/soak/suite.ts';
import { tokens } from './suites/tokens/suite.ts';
import { v2 } from './suites/v2/suite.ts';

const allSuites = [
  photos,
  jpeg,
  inputs,
  boxes,
  crops,
  v2,
  json,
  embeddings,
  rerank,
  tokens,
  cache,
  overload,
  soak,
  batch,
  parquet,
  metrics,
];

const flags = {
  rounds: { value: 'N', help: 'turns that each contender takes (default: 3)' },
  seconds: { value: 'N', help: 'the length of a turn (default: 6)' },
  'warm-up': { value: 'N', help: 'seconds of load before the first turn (default: 10)' },
  clients: { value: 'N', help: 'requests in flight (default: 8)' },
};

// The report goes to stdout and progress to stderr, so the report can be redirected to a file.
await runCommand(
  'bench',
  flags,
  async (given, chosen) => {
    const plan = {
      rounds: given.count('rounds') ?? 3,
      seconds: given.count('seconds') ?? 6,
      warmUpSeconds: given.count('warm-up') ?? 10,
      clients: given.count('clients') ?? 8,
    };
    if (process.platform !== 'linux')
      throw new UsageError('The benchmarks need Linux, for Triton and /proc');
    const suites = chosen.flatMap((word) => allSuites.filter(({ name }) => name === word));
    console.log(describeMachine());
    for (const suite of chosen.length > 0 ? suites : allSuites)
      console.log(`\n${await suite.run(plan)}`);
    return 0;
  },
  allSuites.map(({ name }) => name),
);
