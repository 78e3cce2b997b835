import { join } from 'node:path';
import { env, root, run, setUp } from './toolchain.mjs';

/** They crash or overload real servers, drive a browser, or install and deploy Conch. That is half of all the time. */
const slowSuites = [
  'apps/console/test/console-demo.test.ts',
  'apps/console/test/console-keys.test.ts',
  'apps/gateway/test/backend-life.test.ts',
  'apps/gateway/test/demo-download.test.ts',
  'apps/gateway/test/fairness.test.ts',
  'apps/gateway/test/jobs-demo.test.ts',
  'apps/gateway/test/jobs-faults.test.ts',
  'apps/gateway/test/observability.test.ts',
  'apps/gateway/test/overload.test.ts',
  'apps/gateway/test/partial-failures.test.ts',
  'apps/gateway/test/processes.test.ts',
  'apps/gateway/test/replicas.test.ts',
  'apps/gateway/test/valkey-faults.test.ts',
  'bench/test/load-tools.test.ts',
  'infra/test/deployment.test.ts',
  'infra/test/package.test.ts',
];

// The build is also the type check: it runs tsc over every package's source.
await setUp();
const { prepareTests, pythonEnv } = await import('@conch/testkit/prepare');
await prepareTests();

// `npm test -- FILTER` runs only the matching test files, slow or not.
const filters = process.argv.slice(2).flatMap((arg) => (arg === '--slow' ? slowSuites : arg));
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

// The tests start Conch 200 times.
const NODE_COMPILE_CACHE = join(root, 'node_modules/.cache/compiled');
const chosen = filters.length > 0 ? filters : slowSuites.map((file) => `--exclude=${file}`);
await run('vitest', ['run', ...chosen], { env: { NODE_COMPILE_CACHE, ...env } });
