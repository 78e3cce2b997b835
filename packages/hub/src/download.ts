import { createHash } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { copyFile, mkdir, open, rename, rm, stat, symlink } from 'node:fs/promises';
import { dirname, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, SetupError } from '@conch/core';
import { blobPath, lockPath, snapshotPath } from './cache.ts';
import { cacheFolder, hubEndpoint, isOffline } from './environment.ts';
import { withLock } from './lock.ts';
import { notCached, refusal } from './refusals.ts';
import type { HubFile, Snapshot } from './repository.ts';
import { get, NetworkError, unreachable } from './request.ts';

interface DownloadOptions {
  signal?: AbortSignal | undefined;
  /** Hears of the start, of growth about once a second, and of the end. Silent if all is cached. */
  onProgress?(receivedBytes: number, totalBytes: number): void;
}

interface Transfer {
  snapshot: Snapshot;
  file: HubFile;
  signal: AbortSignal | undefined;
  /** With the bytes of this file that are on disk. */
  onBytes(count: number): void;
}

const progressIntervalMs = 1000;
/** Between attempts that bring no new byte. */
const retryDelaysMs = [250, 1000, 2000];

/** Brings the snapshot's files into the cache, and gives the folder that holds them by their paths. */
export async function download(
  snapshot: Snapshot,
  { signal, onProgress }: DownloadOptions = {},
): Promise<string> {
  const { name, commit } = snapshot;
  const missing = snapshot.files.filter(
    ({ path }) => !existsSync(snapshotPath(name, commit, path)),
  );
  const totalBytes = missing.reduce((sum, { size }) => sum + size, 0);
  if (missing[0] && isOffline()) throw notCached(`${missing[0].path} of ${name}`);
  let [earlierBytes, receivedBytes, reportedBytes] = [0, 0, -1];
  const report = (): void => {
    if (receivedBytes !== reportedBytes && receivedBytes < totalBytes)
      onProgress?.(receivedBytes, totalBytes);
    reportedBytes = receivedBytes;
  };
  const onBytes = (count: number): void => {
    receivedBytes = earlierBytes + count;
  };

  report();
  const timer = setInterval(report, progressIntervalMs);
  try {
    for (const file of missing) {
      await withLock(
        lockPath(name, file.hash),
        () => store({ snapshot, file, signal, onBytes }),
        signal,
      );
      earlierBytes += file.size;
    }
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof SetupError) throw error;
    throw new SetupError(
      `Cannot save ${name} in ${cacheFolder()}: ${messageOf(error)}. Set HF_HOME to a writable folder with room.`,
      { cause: error },
    );
  } finally {
    clearInterval(timer);
  }
  if (totalBytes > 0) onProgress?.(totalBytes, totalBytes);
  return snapshotPath(name, commit);
}

async function store(transfer: Transfer): Promise<void> {
  const { snapshot, file } = transfer;
  const blob = blobPath(snapshot.name, file.hash);
  const link = snapshotPath(snapshot.name, snapshot.commit, file.path);
  if (existsSync(link)) return;
  if (!existsSync(blob)) {
    const partial = `${blob}.incomplete`;
    await mkdir(dirname(blob), { recursive: true });
    await receiveChecked(transfer, partial);
    await rename(partial, blob);
  }
  await mkdir(dirname(link), { recursive: true });
  await rm(link, { force: true });
  await symlink(relative(dirname(link), blob), link).catch(async () => {
    // Windows allows links only in its developer mode.
    await copyFile(blob, `${blob}.incomplete`);
    await rename(`${blob}.incomplete`, link);
  });
}

async function receiveChecked(transfer: Transfer, partial: string): Promise<void> {
  const { snapshot, file } = transfer;
  const resumed = (await sizeOf(partial)) > 0;
  await receiveWithRetries(transfer, partial);
  const actual = await hashOf(partial, file);
  if (actual === file.hash) return;
  await rm(partial);
  // The fault may lie in what an earlier run left.
  if (resumed) return receiveChecked(transfer, partial);
  throw new SetupError(
    `${file.path} of ${snapshot.name} arrived with the hash ${actual}, not ${file.hash}, so it was not kept.`,
  );
}

async function receiveWithRetries(transfer: Transfer, partial: string): Promise<void> {
  let furthest = await sizeOf(partial);
  for (let failures = 0; ; failures++) {
    try {
      return await receiveRest(transfer, partial);
    } catch (error) {
      const size = await sizeOf(partial);
      if (size > furthest) [furthest, failures] = [size, 0];
      const delayMs = retryDelaysMs[failures];
      if (!(error instanceof NetworkError) || delayMs === undefined) throw error;
      await sleep(delayMs, undefined, { signal: transfer.signal });
    }
  }
}

async function receiveRest(
  { snapshot: { name, commit }, file, signal, onBytes }: Transfer,
  partial: string,
): Promise<void> {
  let size = await sizeOf(partial);
  onBytes(size);
  if (size > 0 && size >= file.size) return;
  const path = file.path.split('/').map(encodeURIComponent).join('/');
  const url = `${hubEndpoint()}/${name}/resolve/${commit}/${path}`;
  const range = size > 0 && { range: `bytes=${size}-` };
  const response = await get(url, signal, { 'accept-encoding': 'identity', ...range });
  if (!response.ok)
    throw await refusal(response, { name, revision: commit, path: file.path }, signal);

  // A server may ignore the range.
  if (response.status !== 206) size = 0;
  const output = await open(partial, size > 0 ? 'a' : 'w');
  try {
    for await (const chunk of response.body ?? []) {
      await output.appendFile(chunk);
      size += chunk.length;
      if (size > file.size) break;
      onBytes(size);
    }
    await output.sync();
  } catch (error) {
    signal?.throwIfAborted();
    // That is how fetch reports a broken connection.
    throw error instanceof TypeError ? unreachable(new URL(url), error) : error;
  } finally {
    await output.close();
  }
}

async function hashOf(path: string, { hash: expected, size }: HubFile): Promise<string> {
  const hash =
    expected.length === 64 ? createHash('sha256') : createHash('sha1').update(`blob ${size}\0`);
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) hash.update(chunk);
  return hash.digest('hex');
}

async function sizeOf(path: string): Promise<number> {
  return (await stat(path).catch(() => undefined))?.size ?? 0;
}
