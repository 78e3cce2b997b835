import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { conchHome } from '@conch/assets';
import type { Logger } from '@conch/core';
import { tryLock } from './file-lock.ts';
import { type PrivateValkey, startPrivateValkey } from './valkey.ts';

export interface JobValkey extends PrivateValkey {
  dir: string;
}

const persistenceFlags = [
  ...['--appendonly', 'yes'],
  ...['--auto-aof-rewrite-min-size', '4mb'],
  ...['--maxmemory-policy', 'noeviction'],
];
const predecessorWaitMs = 10_000;

/** A Valkey that persists and a folder for jobs, both of which the next start finds again. */
export async function startJobValkey(log: Logger): Promise<JobValkey> {
  const home = await lockFreeFolder();
  const data = join(home, 'valkey');
  const lock = await waitForLock(join(home, 'valkey.lock'));
  const start = async (): Promise<PrivateValkey> => {
    await mkdir(data, { recursive: true });
    return startPrivateValkey(log, [...persistenceFlags, '--dir', data], lock);
  };
  const valkey = await start().catch(async () => {
    // Its files may be damaged, and the queue in them can be rebuilt from the jobs.
    await rm(data, { recursive: true, force: true });
    return start();
  });
  return { ...valkey, dir: join(home, 'jobs') };
}

/** The first folder that no running Conch has, which is then ours until this process ends. */
async function lockFreeFolder(): Promise<string> {
  for (let number = 1; ; number++) {
    const home = join(conchHome(), 'demo', String(number));
    await mkdir(home, { recursive: true, mode: 0o700 });
    if (tryLock(join(home, 'conch.lock')) !== undefined) return home;
  }
}

/** The Valkey of a Conch that was just killed may still be writing its files. */
async function waitForLock(path: string): Promise<number> {
  for (const end = Date.now() + predecessorWaitMs; Date.now() < end; await sleep(100)) {
    const lock = tryLock(path);
    if (lock !== undefined) return lock;
  }
  throw new Error(`another process still holds ${path}`);
}
