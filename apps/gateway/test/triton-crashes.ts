import { existsSync } from 'node:fs';
import type { Triton } from '@conch/testkit';
import { beforeEach, type TestOptions } from 'vitest';

/** Its own report of an abort, a bus error or a segmentation fault. No test sends it those. */
const hasCrashed = (triton: Triton): boolean => /Signal \((6|7|11)\) received/.test(triton.logs());

/**
 * Triton 2.51 can crash when a cancellation meets a final response, which a caller who hangs up
 * cannot avoid. This gives every test of the suite running servers, and returns the options for
 * tests that cancel: they get a second try if, and only if, a Triton crashed under the first.
 */
export function allowForCrashes(servers: () => Triton[]): TestOptions {
  beforeEach(async ({ onTestFailed }) => {
    await Promise.all(servers().map(revive));
    onTestFailed(() => {
      if (servers().some(hasCrashed)) throw new Error('Triton crashed during this test.');
    });
  });
  // Vitest drops a condition that is a function, and would then retry every failure.
  return { retry: { count: 1, condition: /^Triton crashed/ } };
}

async function revive(triton: Triton): Promise<void> {
  const crashed = hasCrashed(triton);
  if (crashed) console.warn(`Triton crashed, and is restarted:\n${triton.logs().slice(-2000)}`);
  if (crashed || !existsSync(`/proc/${triton.pid}`)) await triton.restart();
  // A test that failed may have left it frozen.
  else triton.thaw();
}
