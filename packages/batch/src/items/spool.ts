import { Bell } from '../bell.ts';
import type { Disk, ScratchFile } from './disk.ts';

/** Up to here a backlog stays in memory, so a small upload never touches the disk. */
const memoryBytes = 1024 * 1024;
/** The backlog is a row of files, so that what has been read is given back early. */
const fileBytes = 64 * 1024 * 1024;
const readBytes = 256 * 1024;

/**
 * Takes `source` as fast as it comes, and gives it at the reader's pace. Many clients read nothing
 * until they have sent everything, so holding back their upload would hold back both sides for good.
 * If `source` fails, what came before is given first.
 */
export async function* spool(source: AsyncIterable<Buffer>, disk: Disk): AsyncGenerator<Buffer> {
  const backlog: (Buffer | ScratchFile)[] = [];
  const bell = new Bell();
  let inMemory = 0;
  let writing: ScratchFile | undefined;
  let ending: { error?: unknown } | undefined;
  let left = false;

  const keep = async (chunk: Buffer): Promise<void> => {
    const last = backlog.at(-1);
    const lastFile = Buffer.isBuffer(last) ? undefined : last;
    if (!lastFile && inMemory < memoryBytes) {
      inMemory += chunk.length;
      backlog.push(chunk);
      return;
    }
    writing = lastFile && lastFile.length < fileBytes ? lastFile : await disk.create();
    if (writing !== lastFile) backlog.push(writing);
    await writing.append(chunk).finally(() => {
      writing = undefined;
    });
  };
  const discard = (): Promise<unknown> =>
    Promise.allSettled(backlog.splice(0).map((part) => Buffer.isBuffer(part) || part.close()));
  const fill = async (): Promise<void> => {
    try {
      for await (const chunk of source) {
        if (left) break;
        await keep(chunk);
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
      const [head] = backlog;
      if (Buffer.isBuffer(head)) {
        backlog.shift();
        inMemory -= head.length;
        yield head;
      } else if (head && position < head.length) {
        const bytes = await head.read(position, readBytes);
        position += bytes.length;
        yield bytes;
      } else if (head && head !== writing) {
        backlog.shift();
        position = 0;
        await head.close();
      } else if (!ending) await bell.next();
      else if ('error' in ending) throw ending.error;
      else return;
    }
  } finally {
    left = true;
    if (!writing) await discard();
  }
}
