import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { quote, SetupError } from '@conch/core';
import { ModelFolder } from '../model-folder.ts';
import type { Source } from '../source.ts';
import { isGguf } from '../weights.ts';
import { onlyVersion, weightsOf } from './entry.ts';
import { copyIntoRepository, remove } from './files.ts';
import type { Origin } from './origin.ts';
import { originOf, storeEntry } from './store.ts';

export interface PullOptions {
  /** The model repository. */
  folder: string;
  name: string;
  /** Replaces an entry of that name. */
  force?: boolean | undefined;
  signal: AbortSignal;
}

export interface Pulled {
  entry: string;
  revision: string;
  /** False if the entry was up to date. */
  written: boolean;
}

/** Writes a source as an entry of a Triton model repository. */
export async function pull(source: Source, options: PullOptions): Promise<Pulled> {
  const { folder, name, force = false, signal } = options;
  if (!/^\w[\w.@+-]*$/.test(name))
    throw new SetupError(`${quote(name)} cannot name a model's folder. Give another with --as.`);
  const entry = resolve(folder, name);
  const origin = await originOf(source, signal);
  const { revision } = origin;
  if (existsSync(entry) && !force) {
    refuseUnlessSame(entry, origin);
    return { entry, revision, written: false };
  }

  const stored = await storeEntry(origin, signal);
  const { weights = '' } = new ModelFolder(stored);
  const model = join(entry, onlyVersion, basename(weights));
  const added = isGguf(weights) && { [`${onlyVersion}/model.json`]: JSON.stringify({ model }) };
  try {
    await copyIntoRepository(stored, entry, signal, added || {});
  } finally {
    // Only a download or an export is worth keeping.
    if (!origin.repository && weightsOf(origin)) await remove(stored);
  }
  return { entry, revision, written: true };
}

/** A server may be running it. */
function refuseUnlessSame(entry: string, origin: Origin): void {
  const { record } = new ModelFolder(entry);
  if (record?.revision === origin.revision && record.file === weightsOf(origin)) return;
  const holding = record ? `, from ${record.source} at ${record.revision.slice(0, 7)}` : '';
  throw new SetupError(
    `${entry} exists already${holding}. Replace it with --force, or give another name with --as.`,
  );
}
