import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inCheckout, temporaryFolder } from '@conch/testkit';
import { expect, test } from 'vitest';
import { judgeAbsence } from '../src/parts.ts';

/** Runs vitest on one suite, in a checkout of its own so that shared data can be absent. */
function runSuite({ hasData = false, env = {} }: { hasData?: boolean; env?: NodeJS.ProcessEnv }) {
  const parent = temporaryFolder('checkout');
  const kit = join(parent, 'conch/packages/testkit');
  cpSync(inCheckout('packages/testkit/src'), join(kit, 'src'), { recursive: true });
  symlinkSync(inCheckout('packages/testkit/node_modules'), join(kit, 'node_modules'));
  if (hasData) mkdirSync(join(parent, 'shared/data'), { recursive: true });
  writeFileSync(
    join(kit, 'photos.test.ts'),
    `import { test } from 'vitest';
     import { describeWith } from './src/describe-with.ts';
     describeWith(['shared-data'], 'real photos', () => test('runs', () => console.log('It ran')));`,
  );
  const vitest = inCheckout('node_modules/vitest/vitest.mjs');
  const { status, stdout, stderr } = spawnSync(process.execPath, [vitest, 'run', '--no-cache'], {
    cwd: kit,
    env: { PATH: process.env.PATH, NO_COLOR: '1', ...env },
    encoding: 'utf8',
  });
  return { status, output: stdout + stderr };
}

const required = { CONCH_TEST_REQUIRE_PARTS: '1' };
const waived = { ...required, CONCH_TEST_WAIVE_SHARED_DATA: '1' };

test('a suite runs when its part is there', () => {
  expect(runSuite({ hasData: true, env: waived })).toEqual({
    status: 0,
    output: expect.stringContaining('It ran'),
  });
});

test.each([
  ['by default', {}],
  ['when the part is waived', waived],
])('without its part a suite is skipped by name %s', (_, env) => {
  const { status, output } = runSuite({ env });
  expect(output).toContain('Skipped "real photos". shared-data is missing: fill ../shared/data');
  expect(output).not.toContain('It ran');
  expect(status).toBe(0);
});

test('without its part a suite fails when parts are required', () => {
  expect(runSuite({ env: required })).toEqual({
    status: 1,
    output: expect.stringContaining('Error: shared-data is missing'),
  });
});

test('a waiver covers its own part and no other', () => {
  const missing = { isPresent: () => false, howToGet: 'fetch it' };
  const needed = {
    data: { ...missing, waivedBy: 'CONCH_TEST_WAIVE_SHARED_DATA' },
    server: missing,
  };
  expect(judgeAbsence(needed, waived)).toEqual({
    reason: 'data is missing: fetch it; server is missing: fetch it',
    fatal: true,
  });
});
