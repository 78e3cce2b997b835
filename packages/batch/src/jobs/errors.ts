import { ConchError, quote } from '@conch/core';
import { z } from 'zod';
import { hasCode } from './durable.ts';
import type { JobRef } from './format.ts';

export function jobNotFound(id: string): ConchError {
  const message = `There is no job ${quote(id)}. It may have expired, or belong to another key.`;
  return new ConchError('job_not_found', message);
}

export function damaged({ id }: JobRef, file: string, cause?: unknown): ConchError {
  const message = `Job ${id} cannot be read: its file ${file} is damaged or missing.`;
  return new ConchError('job_unreadable', message, { cause });
}

/** Tells bad content, which will stay bad, from a disk's failure, which may pass. */
export async function unlessDamaged<T>(
  ref: JobRef,
  file: string,
  read: () => T | Promise<T>,
): Promise<T> {
  try {
    return await read();
  } catch (error) {
    const isContent = [SyntaxError, RangeError, z.ZodError].some((kind) => error instanceof kind);
    throw isContent ? damaged(ref, file, error) : error;
  }
}

export function explainFullDisk(cause: unknown): never {
  if (!hasCode(cause, 'ENOSPC', 'EDQUOT')) throw cause;
  const message = 'The disk of jobs.dir is full. Delete jobs that you no longer need.';
  throw new ConchError('storage_full', message, { cause });
}
