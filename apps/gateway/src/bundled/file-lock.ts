import { spawnSync } from 'node:child_process';
import { closeSync, constants, openSync } from 'node:fs';

/** macOS and the BSDs lock a file as they open it. Node passes the flag on, but has no name for it. */
const O_EXLOCK = 0x20;

/**
 * A descriptor that holds the file's lock, or undefined if another process has it. The kernel
 * frees the lock when the last copy of the descriptor closes, so a killed holder leaves none behind.
 */
export function tryLock(path: string): number | undefined {
  if (process.platform !== 'linux') return openLocked(path);
  const descriptor = openSync(path, 'a');
  // The lock belongs to the open file, so it outlasts the command that took it.
  const { status, error } = spawnSync('flock', ['-n', '3'], {
    stdio: ['ignore', 'ignore', 'ignore', descriptor],
  });
  if (status === 0) return descriptor;
  closeSync(descriptor);
  if (status === 1) return undefined;
  throw error ?? new Error(`flock could not lock ${path}`);
}

function openLocked(path: string): number | undefined {
  try {
    return openSync(path, constants.O_CREAT | constants.O_RDWR | constants.O_NONBLOCK | O_EXLOCK);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return undefined;
    throw error;
  }
}
