// The layout of the hub's cache, which Conch shares with the Python libraries.
import { join } from 'node:path';
import { cacheFolder } from './environment.ts';

/** Whether a name from a repository stays below the folder that it is joined to, on any system. */
export function isInside(path: string): boolean {
  return !/[\\:\p{Cc}]/u.test(path) && path.split('/').every((part) => !/^[. ]*$/.test(part));
}

export function blobPath(repository: string, hash: string): string {
  return join(cacheFolder(), folderName(repository), 'blobs', hash);
}

/** A link to the blob, which exists only once that is whole and checked. */
export function snapshotPath(repository: string, commit: string, path = ''): string {
  return join(cacheFolder(), folderName(repository), 'snapshots', commit, path);
}

/** Holds the commit that a branch or tag last pointed to. */
export function refPath(repository: string, revision: string): string {
  return join(cacheFolder(), folderName(repository), 'refs', revision);
}

export function lockPath(repository: string, hash: string): string {
  // Python's lock is a file named HASH.lock, and ours is a folder.
  return join(cacheFolder(), '.locks', folderName(repository), `${hash}.conch`);
}

function folderName(repository: string): string {
  return `models--${repository.replace('/', '--')}`;
}
