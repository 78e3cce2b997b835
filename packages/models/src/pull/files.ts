import { constants, existsSync } from 'node:fs';
import { chmod, copyFile, link, mkdir, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { conchHome } from '@conch/assets';
import { messageOf, SetupError } from '@conch/core';
import { withLock } from '@conch/hub';
import { filesIn } from '../model-folder.ts';

/** A real file, since a symbolic link would dangle inside a container. */
export async function copy(from: string, to: string): Promise<void> {
  await mkdir(dirname(to), { recursive: true });
  await copyFile(from, to, constants.COPYFILE_FICLONE);
  // A server may run as another user.
  await chmod(to, 0o644);
}

/** For weights on their way into CONCH_HOME, where nobody edits them: a hard link takes no room. */
export async function linkOrCopy(from: string, to: string): Promise<void> {
  await mkdir(dirname(to), { recursive: true });
  await link(await realpath(from), to).catch(() => copy(from, to));
}

/** The folder appears whole or not at all. If another process has just made it, `fill` is not run. */
export function writeFolder(
  folder: string,
  signal: AbortSignal,
  fill: (draft: string) => Promise<void>,
): Promise<void> {
  // One name for every attempt, so that each clears away what a killed one left.
  const draft = join(dirname(folder), `.${basename(folder)}.partial`);
  const write = async (): Promise<void> => {
    if (existsSync(folder)) return;
    await remove(draft);
    try {
      await mkdir(draft);
      await fill(draft);
      signal.throwIfAborted();
      await rename(draft, folder);
    } finally {
      await remove(draft);
    }
  };
  return withLock(draft, write, signal).catch(explaining(folder));
}

/**
 * Copies a folder into a Triton repository, in place of any of that name. Triton refuses to start
 * over any subfolder that is not a model, even a hidden one, so the slow part uses plain files.
 */
export async function copyIntoRepository(
  from: string,
  entry: string,
  signal: AbortSignal,
  added: Record<string, string | Uint8Array>,
): Promise<void> {
  const hidden = (suffix: string | number) =>
    join(dirname(entry), `.${basename(entry)}.${suffix}.partial`);
  const paths = [...new Set([...filesIn(from, Number.POSITIVE_INFINITY), ...Object.keys(added)])];
  const [draft, old] = [hidden('new'), hidden('old')];
  const clear = () => Promise.all([draft, old, ...paths.map((_, i) => hidden(i))].map(remove));
  const write = async (): Promise<void> => {
    await clear();
    try {
      for (const [index, path] of paths.entries()) {
        const text = added[path];
        await (text ? writeFile(hidden(index), text) : copy(join(from, path), hidden(index)));
        signal.throwIfAborted();
      }
      for (const [index, path] of paths.entries()) {
        await mkdir(dirname(join(draft, path)), { recursive: true });
        await rename(hidden(index), join(draft, path));
      }
      if (existsSync(entry)) await rename(entry, old);
      await rename(draft, entry);
    } finally {
      await clear();
    }
  };
  // A lock is a folder too.
  await withLock(join(conchHome(), 'models', 'pull'), write, signal).catch(explaining(entry));
}

export function remove(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true });
}

function explaining(folder: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    if (!error.syscall) throw error;
    throw new SetupError(`Cannot write ${folder}: ${messageOf(error)}`, { cause: error });
  };
}
