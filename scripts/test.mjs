import { run, setUp } from './toolchain.mjs';

// The build is also the type check: it runs tsc over every package's source.
await setUp();

// `npm test -- FILTER` runs only the matching test files.
const filters = process.argv.slice(2);
if (filters.length === 0) {
  await run('biome', ['ci', '--error-on-warnings']);
  await run('tsc', ['--project', 'scripts']);
}
await run('vitest', ['run', ...filters]);
