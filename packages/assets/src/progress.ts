import { formatBytes } from '@conch/core';

export interface Progress {
  /** What is being fetched, in words for a person. */
  label: string;
  receivedBytes: number;
  totalBytes: number;
}

/** Hears of a download's start, of its growth about once a second, and of its end. */
export type OnProgress = (progress: Progress) => void;

/** `42% of 88.6 MB` */
export function describeProgress({ receivedBytes, totalBytes }: Progress): string {
  return `${Math.floor((100 * receivedBytes) / totalBytes)}% of ${formatBytes(totalBytes)}`;
}

export function printProgress(progress: Progress): void {
  const line = `Fetching ${progress.label}: ${describeProgress(progress)}`;
  const done = progress.receivedBytes === progress.totalBytes;
  if (process.stderr.isTTY) process.stderr.write(`\r${line}${done ? '\n' : ''}`);
  else process.stderr.write(`${line}\n`);
}
