import { join } from 'node:path';
import { run, setUp } from './toolchain.mjs';

// The build is also the type check: it runs tsc over every package's source.
await setUp();
const { prepareTests, pythonEnv } = await import('@conch/testkit/prepare');
await prepareTests();

// `npm test -- FILTER` runs only the matching test files.
const filters = process.argv.slice(2);
if (filters.length === 0) {
  await run('biome', ['ci', '--error-on-warnings']);
  await run('tsc', ['--project', 'scripts']);
  await run('knip', []);

  const { bin } = await pythonEnv('lint');
  await run(join(bin, 'ruff'), ['check']);
  await run(join(bin, 'ruff'), ['format', '--check']);
  // The reference environment holds the libraries whose types mypy reads.
  await run(join(bin, 'mypy'), ['--python-executable', (await pythonEnv('reference')).python]);
}
await run('vitest', ['run', ...filters]);
