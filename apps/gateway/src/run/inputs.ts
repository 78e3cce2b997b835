import { constants, createReadStream, type Stats } from 'node:fs';
import { access, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { StreamedFile } from '@conch/client';
import { SetupError } from '@conch/core';
import { fileError } from './file-error.ts';

/** Whether a file is this run's results, or an earlier run's under the same name. */
type IsResults = (path: string, stats: Stats) => boolean;

/** Windows hides files by an attribute, as Office does its `~$` lock files. macOS leaves a folder in zips. */
const hidden = /^(\..*|~\$.*|thumbs\.db|desktop\.ini|__MACOSX)$/is;

/** The files to send, in order. Only the listings of the folders being walked are held in memory. */
export async function* findFiles(paths: string[], isResults: IsResults): AsyncGenerator<string> {
  for (const path of paths) {
    const stats = await examine(path);
    if (isResults(path, stats))
      throw new SetupError(`${path} is an input, so the results cannot be written over it.`);
    if (stats.isDirectory()) yield* filesUnder(path, [stats], isResults);
    else if (stats.isFile()) yield path;
    else throw new SetupError(`${path} is neither a file nor a folder.`);
  }
}

async function* filesUnder(
  folder: string,
  ancestors: Stats[],
  isResults: IsResults,
): AsyncGenerator<string> {
  const names = await readdir(folder).catch(fileError('read', folder));
  for (const name of names.filter((name) => !hidden.test(name)).sort()) {
    const path = join(folder, name);
    const stats = await examine(path);
    if (stats.isFile() && !isResults(path, stats)) yield path;
    // A symlink to an ancestor would loop forever.
    else if (stats.isDirectory() && !ancestors.some((above) => sameFile(above, stats)))
      yield* filesUnder(path, [...ancestors, stats], isResults);
  }
}

async function examine(path: string): Promise<Stats> {
  const checks = Promise.all([stat(path), access(path, constants.R_OK)]);
  const [stats] = await checks.catch(fileError('read', path));
  return stats;
}

export function sameFile(one: Stats, other: Stats): boolean {
  return one.ino === other.ino && one.dev === other.dev;
}

export async function* streamed(paths: AsyncIterable<string>): AsyncGenerator<StreamedFile> {
  for await (const path of paths) yield { name: path, bytes: bytesOf(path) };
}

async function* bytesOf(path: string): AsyncGenerator<Buffer> {
  try {
    yield* createReadStream(path);
  } catch (error) {
    fileError('read', path)(error);
  }
}

/**
 * How many items to expect: a text table counts by its lines, and a file that would have to be
 * parsed makes the number NaN. This pass comes before the real one, so a path that cannot be read
 * stops a run at its start.
 */
export async function expectedItems(paths: AsyncIterable<string>): Promise<number> {
  let items = 0;
  for await (const path of paths) items += await itemsIn(path);
  return items;
}

async function itemsIn(path: string): Promise<number> {
  if (/\.(zip|tar|t?gz|json|xls[xm]|parquet)$/i.test(path)) return Number.NaN;
  const headers = /\.[ct]sv$/i.test(path) ? 1 : 0;
  if (!headers && !/\.(jsonl|ndjson)$/i.test(path)) return 1;
  let lines = 0;
  for await (const bytes of bytesOf(path))
    for (let at = bytes.indexOf(10); at !== -1; at = bytes.indexOf(10, at + 1)) lines++;
  return Math.max(1, lines - headers);
}
