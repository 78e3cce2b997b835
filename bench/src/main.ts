import { parseCommand, UsageError } from './command.ts';
import { describeMachine } from './machine.ts';
import { batch } from './suites/batch/suite.ts';
import { boxes } from './suites/boxes/suite.ts';
import { cache } from './suites/cache/suite.ts';
import { embeddings } from './suites/embeddings/suite.ts';
import { jpeg } from './suites/jpeg/suite.ts';
import { json } from './suites/json/suite.ts';
import { metrics } from './suites/metrics/suite.ts';
import { overload } from './suites/overload/suite.ts';
import { inputs, photos } from './suites/photos/suite.ts';
import { soak } from './suites/soak/suite.ts';
import { tokens } from './suites/tokens/suite.ts';
import { v2 } from './suites/v2/suite.ts';

const allSuites = [
  photos,
  jpeg,
  inputs,
  boxes,
  v2,
  json,
  embeddings,
  tokens,
  cache,
  overload,
  soak,
  batch,
  metrics,
];

// The report goes to stdout and progress to stderr, so the report can be redirected to a file.
try {
  const { suites, plan } = parseCommand(process.argv.slice(2), allSuites);
  if (process.platform !== 'linux')
    throw new UsageError('The benchmarks need Linux, for Triton and /proc');
  console.log(describeMachine());
  for (const suite of suites) console.log(`\n${await suite.run(plan)}`);
} catch (error) {
  console.error(error instanceof UsageError ? error.message : error);
  // Servers that are still up end with this process.
  process.exit(1);
}
