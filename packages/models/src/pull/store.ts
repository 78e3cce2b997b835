// The models in CONCH_HOME: models/OWNER--NAME/COMMIT is an entry, and refs/REVISION holds a commit.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { conchHome } from '@conch/assets';
import { readRepository } from '@conch/hub';
import { ModelFolder } from '../model-folder.ts';
import type { HubSource, Source } from '../source.ts';
import { writeDescribingFiles } from './describing-files.ts';
import { weightsOf, writeEntry } from './entry.ts';
import { hasSafetensors } from './export.ts';
import { writeFolder } from './files.ts';
import { hubOrigin, localOrigin, type Origin } from './origin.ts';

export interface Opening {
  /** False when a server has them, so that only the describing files are fetched. */
  needsWeights: boolean;
  signal: AbortSignal;
}

/**
 * A source's files, pulled into CONCH_HOME if need be. A branch stays at the commit that it had
 * when it was first opened, so that no restart changes a model, or needs the hub.
 */
export async function openSource(source: Source, opening: Opening): Promise<ModelFolder> {
  if ('path' in source) return openLocal(source.path, opening);
  const { needsWeights, signal } = opening;
  const ref = join(folderOf(source.repository), 'refs', encodeURIComponent(source.revision));
  const pinned = (await readFile(ref, 'utf8').catch(() => source.revision)).trim();
  const entry = entryOf(source.repository, pinned, source.file);
  const found = (needsWeights ? [entry] : [entry, `${entry}-description`]).find(existsSync);
  if (found) return new ModelFolder(found);

  const origin = await originOf({ ...source, revision: pinned }, signal);
  const folder = await (needsWeights ? storeEntry : storeDescription)(origin, signal);
  if (origin.revision !== pinned) {
    await mkdir(dirname(ref), { recursive: true });
    await writeFile(`${ref}.${process.pid}`, origin.revision);
    await rename(`${ref}.${process.pid}`, ref);
  }
  return new ModelFolder(folder);
}

/** Asks the hub what the revision is now. */
export async function originOf(source: Source, signal: AbortSignal): Promise<Origin> {
  if ('path' in source) return localOrigin(source.path);
  const { repository, revision, file }: HubSource = source;
  return hubOrigin(await readRepository(repository, revision, signal), signal, file);
}

export async function storeEntry(origin: Origin, signal: AbortSignal): Promise<string> {
  const entry = entryOf(origin.repository?.name ?? 'local', origin.revision, origin.file);
  if (!existsSync(entry))
    await writeFolder(entry, signal, (draft) => writeEntry(origin, draft, signal));
  return entry;
}

async function storeDescription(origin: Origin, signal: AbortSignal): Promise<string> {
  const entry = entryOf(origin.name, origin.revision, origin.file);
  if (existsSync(entry)) return entry;
  await writeFolder(`${entry}-description`, signal, (draft) =>
    writeDescribingFiles(origin, weightsOf(origin), draft, signal),
  );
  return `${entry}-description`;
}

/** A folder is used where it is, unless its weights must be exported. */
async function openLocal(path: string, { needsWeights, signal }: Opening): Promise<ModelFolder> {
  const model = new ModelFolder(path);
  if (model.weights || !needsWeights) return model;
  const origin = localOrigin(path);
  return hasSafetensors(origin) ? new ModelFolder(await storeEntry(origin, signal)) : model;
}

function folderOf(repository: string): string {
  return join(conchHome(), 'models', repository.replace('/', '--'));
}

function entryOf(repository: string, revision: string, file: string | undefined): string {
  const choice = file ? `-${createHash('sha1').update(file).digest('hex').slice(0, 8)}` : '';
  // A branch that is not resolved yet must not be taken for a folder such as `refs`.
  const commit = /^[0-9a-f]{40}$/.test(revision) ? revision : 'unresolved';
  return join(folderOf(repository), commit + choice);
}
