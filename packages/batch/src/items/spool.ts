import { freeBytes } from '@conch/core';
import { Bell } from '../bell.ts';
import type { Disk, ScratchFile } from './disk.ts';
import { Holdback } from './holdback.ts';

/** A backlog goes to disk in runs of this size, so a small upload never touches it. */
const memoryBytes = 1024 * 1024;
/** What is taken ahead of a reader who is moving. More would only set off garbage collections. */
const aheadBytes = 512 * 1024;
/** The backlog is a row of files, so that what has been read is given back early. */
const fileBytes = 64 * 1024 * 1024;
const readBytes = 256 * 1024;

/**
 * Gives `source` at the reader's pace. What the reader is not ready for goes to disk, unless it is
 * worth holding the sender back for a moment.
 * It owns the chunks that it is given. If `source` fails, what came before is given first.
 */
export async function* spool(source: AsyncIterable<Buffer>, disk: Disk): AsyncGenerator<Buffer> {
  // The backlog is the files, and then what has come since the last of them was written.
  const files: ScratchFile[] = [];
  const recent: Buffer[] = [];
  const bell = new Bell();
  let recentBytes = 0;
  let writing = false;
  let ending: { error?: unknown } | undefined;
  let left = false;
  const holdback = new Holdback(bell.ring);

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
        if (left) break;
        recent.push(chunk);
        recentBytes += chunk.length;
        holdback.noteArrival(chunk.length);
        bell.ring();
        if (recentBytes <= aheadBytes) continue;
        while (files.length === 0 && recentBytes > aheadBytes / 2 && holdback.pays)
          await bell.next();
        if (left) break;
        if (recentBytes > memoryBytes) await spill();
        bell.ring();
      }
      ending = {};
    } catch (error) {
      ending = { error };
    }
    bell.ring();
    if (left) await discard();
  };

  void fill();
  try {
    for (let position = 0; ; ) {
      const [file] = files;
      holdback.noteReading();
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
        bell.ring();
        yield chunk;
      } else if (!ending) await bell.next();
      else if ('error' in ending) throw ending.error;
      else return;
    }
  } finally {
    left = true;
    holdback.end();
    bell.ring();
    if (!writing) await discard();
  }
}
