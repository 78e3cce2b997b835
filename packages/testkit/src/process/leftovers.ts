import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** Something that must not outlive the tests: a process group, or the paths that begin alike. */
export type Leftover = { group: number } | { pathPrefix: string };

/** Signals a process and all that it started. False if none of them is left. */
export function signalGroup(group: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-group, signal);
  } catch {
    return false;
  }
}

export function removeByPrefix(pathPrefix: string): void {
  const folder = dirname(pathPrefix);
  for (const name of readdirSync(folder)) {
    if (name.startsWith(basename(pathPrefix))) {
      rmSync(join(folder, name), { recursive: true, force: true });
    }
  }
}
