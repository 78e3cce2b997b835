import type { IncomingHttpHeaders } from 'node:http';
import { ConchError, formatBytes, type Semaphore } from '@conch/core';
import type { ReadOptions } from '@conch/core/api';
import type { Settings } from '@conch/core/settings';
import type { InputKind } from '@conch/tasks/contracts';
import type { Disk } from './disk.ts';
import { uploadTooLarge } from './upload.ts';

export interface ReadRequest {
  /** For the body's type, encoding and length. */
  headers: IncomingHttpHeaders;
  /** Decides how a file of no known format is read. */
  input: InputKind;
  options: ReadOptions;
  signal: AbortSignal;
  /** Skips a form's fields that are not files, which are otherwise refused. */
  ignoreFields?: boolean;
}

/** What the uploads of a process share. */
export interface ReadResources {
  settings: Settings;
  disk: Disk;
  /** Counts the bytes of Parquet row groups and Excel sheets in memory. */
  tableMemory: Semaphore;
}

/** What the reader of each format works with. */
export interface ReadContext extends ReadRequest, ReadResources {
  /** The bytes that the upload's compressed files have given so far. */
  decompressed: number;
}

/** Counts bytes that come out of a compressed file against `batch.upload`. `how` is for the error. */
export function countDecompressed(context: ReadContext, byteLength: number, how: string): void {
  const { upload } = context.settings.batch;
  context.decompressed += byteLength;
  if (context.decompressed > upload) throw uploadTooLarge(`once ${how} `, upload);
}

/**
 * Refuses a row group or sheet whose `size` is over `batch.table_memory`, and otherwise waits until
 * the bytes that will be `held` in memory fit in it. Returns the function that releases them.
 */
export async function reserveTableMemory(
  { tableMemory, signal }: ReadContext,
  { name, size, held }: { name: string; size: number; held: number },
): Promise<() => void> {
  if (size > tableMemory.capacity) {
    const message = `The ${name} takes ${formatBytes(size)} once decompressed, which is over the limit of ${formatBytes(tableMemory.capacity)} (batch.table_memory). Split it into smaller ones.`;
    throw new ConchError('body_too_large', message);
  }
  // A small table need not queue behind a large one that is waiting.
  await tableMemory.acquire({ signal, weight: held, priority: held });
  return () => tableMemory.release(held);
}
