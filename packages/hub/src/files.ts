// For files whose hashes are known. Unlike the index, it loads no library until a download starts.
export { snapshotPath } from './cache.ts';
export { download } from './download.ts';
export { withLock } from './lock.ts';
export type { HubFile } from './repository.ts';
