import { formatBytes } from '@conch/core';

export interface Progress {
  /** What is being fetched, in words for a person. */
  label: string;
  receivedBytes: number;
  totalBytes: number;
}

/** Hears of a download's start, of its growth about once a second, and of its end. */
export type OnProgress = (progress: Progress) => void;

export function printProgress({ label, receivedBytes, totalBytes }: Progress): void {
  const percent = Math.floor((100 * receivedBytes) / totalBytes);
  const line = `Fetching ${label}: ${percent}% of ${formatBytes(totalBytes)}`;
  if (process.stderr.isTTY) process.stderr.write(`\r${line}${percent === 100 ? '\n' : ''}`);
  else process.stderr.write(`${line}\n`);
}
