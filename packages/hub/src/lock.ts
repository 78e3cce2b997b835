import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** How long the lock of a killed process holds up the next. */
const staleMs = 20_000;
const retryMs = 200;

/** Runs `work` while no other process does so for the same path, however long the wait. */
export async function withLock<T>(
  path: string,
  work: () => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const { lock } = await import('proper-lockfile');
  await mkdir(dirname(path), { recursive: true });
  for (;;) {
    // By default, a lock that went stale while the machine slept would crash the process.
    const options = { realpath: false, stale: staleMs, onCompromised() {} };
    const release = await lock(path, options).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ELOCKED') throw error;
    });
    if (release) return work().finally(() => release().catch(() => {}));
    await sleep(retryMs, undefined, { signal });
  }
}
