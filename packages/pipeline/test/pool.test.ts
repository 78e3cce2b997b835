import { ConchError } from '@conch/core';
import { afterAll, expect, test, vi } from 'vitest';
import { Pool } from '../dist/pool/pool.js';
import { Scope } from '../src/scope.ts';
import { steps } from './faulty-steps.mjs';

const pool = new Pool(1, { error: vi.fn() });
afterAll(() => pool.close());

async function run(step, scope = new Scope(30_000)) {
  try {
    return await pool.run(scope, steps[step], []);
  } finally {
    scope.end();
  }
}

test('a refusal keeps its code, and the worker stays', async () => {
  const before = await run('identify');
  await expect(run('refuse')).rejects.toMatchObject({
    code: 'invalid_image',
    message: 'Not a photo.',
    param: 'image',
  });
  expect(await run('identify')).toBe(before);
});

test.each([
  ['throw', 'a bug'],
  ['trap', 'unreachable'],
  ['exit', 'exited'],
])('a worker that does %s fails one request and is replaced', async (fault, cause) => {
  const before = await run('identify');
  const [failed, next] = await Promise.allSettled([run(fault), run('identify')]);
  expect(failed.reason.code).toBe('worker_failed');
  expect(failed.reason.cause.message).toContain(cause);
  expect(next.value).toBeGreaterThan(before);
});

test('a job whose caller left is never dispatched', async () => {
  const before = await run('identify');
  const scope = new Scope(30_000);
  const jobs = Promise.allSettled([run('identify'), run('exit', scope), run('identify')]);
  scope.abort(new ConchError('caller_left', 'Gone.'));
  expect((await jobs).map((job) => job.value ?? job.reason.code)).toEqual([
    before,
    'caller_left',
    before,
  ]);
});
