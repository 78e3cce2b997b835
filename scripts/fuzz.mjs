// `npm run fuzz -- [--seed 7] [--scale 100]` runs the fuzz tests with many times their usual cases.
import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import { env, run, setUp } from './toolchain.mjs';

const { values } = parseArgs({ options: { seed: { type: 'string' }, scale: { type: 'string' } } });
const { seed = String(randomInt(1e9)), scale = '100' } = values;
if (!/^[1-9]\d*$/.test(scale)) {
  console.error(`--scale is "${scale}"; it takes a whole number from 1 up`);
  process.exit(1);
}

await setUp();
console.log(`To repeat this run: npm run fuzz -- --seed ${seed} --scale ${scale}`);
await run('vitest', ['run', 'fuzz.test', '--testTimeout=0'], {
  env: { ...env, CONCH_FUZZ_SEED: seed, CONCH_FUZZ_SCALE: scale },
});
