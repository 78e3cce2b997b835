import { freeBytes } from '@conch/core';
import { Condition } from '../condition.ts';
import { Backpressure } from './backpressure.ts';
import type { Disk, ScratchFile } from './disk.ts';

/** A backlog goes to disk in runs of this size, so a small upload never touches it. */
const memoryBytes = 1024 * 1024;
/** Read-ahead for an active reader. More would only cause garbage collections. */
const readAheadBytes = 512 * 1024;
/** The backlog is split into files, so that disk space is freed as they are read. */
const fileBytes = 64 * 1024 * 1024;
const readBytes = 256 * 1024;

/**
 * Yields `source` as fast as it is read. The backlog goes to disk, unless `Backpressure` pauses the
 * upload. It may free the chunks of `source`. If that fails, the backlog is yielded before the error.
 */
export async function* spool(source: AsyncIterable<Buffer>, disk: Disk): AsyncGenerator<Buffer> {
  // The backlog is the files, and then what has come since the last of them was written.
  const files: ScratchFile[] = [];
  const recent: Buffer[] = [];
  const changed = new Condition();
  let recentBytes = 0;
  let writing = false;
  let ending: { error?: unknown } | undefined;
  let closed = false;
  const backpressure = new Backpressure(changed.notifyAll);

  const spill = async (): Promise<void> => {
    const run = recent.splice(0);
    recentBytes = 0;
    writing = true;
    try {
      if ((files.at(-1)?.length ?? fileBytes) >= fileBytes) files.push(await disk.create());
      await files.at(-1)?.append(run);
      run.forEach(freeBytes);
    } catch (error) {
      recent.push(...run);
      throw error;
    } finally {
      writing = false;
    }
  };
  const discard = (): Promise<unknown> =>
    Promise.allSettled(files.splice(0).map((file) => file.close()));
  const fill = async (): Promise<void> => {
    try {
      for await (const chunk of source) {
        if (closed) break;
        recent.push(chunk);
        recentBytes += chunk.length;
        backpressure.recordArrival(chunk.length);
        changed.notifyAll();
        if (recentBytes <= readAheadBytes) continue;
        while (files.length === 0 && recentBytes > readAheadBytes / 2 && backpressure.shouldPause)
          await changed.wait();
        if (closed) break;
        if (recentBytes > memoryBytes) await spill();
        changed.notifyAll();
      }
      ending = {};
    } catch (error) {
      ending = { error };
    }
    changed.notifyAll();
    if (closed) await discard();
  };

  void fill();
  try {
    for (let position = 0; ; ) {
      const [file] = files;
      backpressure.recordRead();
      if (file && position < file.length) {
        const bytes = await file.read(position, readBytes);
        position += bytes.length;
        yield bytes;
      } else if (file && !(writing && files.length === 1)) {
        files.shift();
        position = 0;
        await file.close();
      } else if (recent.length > 0) {
        const chunk = recent.shift() as Buffer;
        recentBytes -= chunk.length;
        changed.notifyAll();
        yield chunk;
      } else if (!ending) await changed.wait();
      else if ('error' in ending) throw ending.error;
      else return;
    }
  } finally {
    closed = true;
    backpressure.end();
    changed.notifyAll();
    if (!writing) await discard();
  }
}
