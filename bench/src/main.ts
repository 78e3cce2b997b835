import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Flags, runCommand, UsageError } from './command.ts';
import { describeMachine } from './machine.ts';
import type { SuiteOptions } from './suite.ts';
import { parquet } from './suites/batch/parquet.ts';
import { batch } from './suites/batch/suite.ts';
import { boxes } from './suites/boxes/suite.ts';
import { cache } from './suites/cache/suite.ts';
import { crops } from './suites/crops/suite.ts';
import { queries } from './suites/embeddings/queries.ts';
import { embeddings } from './suites/embeddings/suite.ts';
import { jpeg } from './suites/jpeg/suite.ts';
import { json } from './suites/json/suite.ts';
import { metrics } from './suites/metrics/suite.ts';
import { overload } from './suites/overload/suite.ts';
import { classifier } from './suites/photos/classifier.ts';
import { photoSizes } from './suites/photos/photo-sets.ts';
import { inputs, photos } from './suites/photos/suite.ts';
import { rerank } from './suites/rerank/suite.ts';
import { soak } from './suites/soak/suite.ts';
import { tokens } from './suites/tokens/suite.ts';
import { v2 } from './suites/v2/suite.ts';

const allSuites = [
  photos,
  classifier,
  jpeg,
  inputs,
  boxes,
  crops,
  v2,
  json,
  embeddings,
  queries,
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
  beside: { value: 'DIR', help: 'another built checkout, to run too in photos and tokens' },
  sizes: { value: 'A,B', help: `of photos: ${photoSizes.join(', ')}` },
  photos: { value: 'DIR', help: 'JPEGs to use as the COCO-size photos' },
  'photo-count': { value: 'N', help: 'distinct COCO-size photos, with cuts of them if too few' },
  latency: { help: 'adds turns with 1 and 64 clients to photos' },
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
    const options = readOptions(given);
    const suites = chosen.flatMap((word) => allSuites.filter(({ name }) => name === word));
    console.log(describeMachine());
    for (const suite of chosen.length > 0 ? suites : allSuites)
      console.log(`\n${await suite.run(plan, options)}`);
    return 0;
  },
  allSuites.map(({ name }) => name),
);

function readOptions(given: Flags<keyof typeof flags>): SuiteOptions {
  const beside = given.text('beside');
  if (beside !== undefined && !existsSync(join(beside, 'apps/gateway/dist/cli.js')))
    throw new UsageError(`--beside is "${beside}", which is not a built checkout of Conch`);
  const sizes = given.text('sizes')?.split(',');
  if (sizes?.some((size) => !photoSizes.includes(size)))
    throw new UsageError(`--sizes is "${sizes}"; it takes ${photoSizes.join(', ')}`);
  return {
    beside: beside === undefined ? undefined : resolve(beside),
    sizes,
    photoFolder: given.text('photos'),
    photoCount: given.count('photo-count'),
    latency: given.has('latency'),
  };
}
