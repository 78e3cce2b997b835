// The process behind fetchInBackground. Its arguments name the files.
import { existsSync } from 'node:fs';
import { messageOf } from '@conch/core';
import { largeFilePath, type News } from './background.ts';
import { type LargeFile, largeFiles } from './catalogue.ts';
import type { Progress } from './progress.ts';

const stopping = new AbortController();
stopping.signal.addEventListener('abort', () => {
  // pyenv runs pip under a script that passes no signal on, so the whole group gets one.
  if (process.platform !== 'win32') process.kill(-process.pid, 'SIGTERM');
});
// The system closes the channel when the parent ends, however that happens.
for (const event of ['disconnect', 'SIGINT', 'SIGTERM']) process.on(event, () => stopping.abort());
if (!process.connected) stopping.abort();
process.channel?.unref();

function tell(news: News): void {
  process.send?.(news, () => {}); // fails only when the parent has ended
}

const missing = (process.argv.slice(2) as LargeFile[]).filter(
  (file) => !existsSync(largeFilePath(file)),
);
const totalBytes = missing.reduce((sum, file) => sum + largeFiles[file].byteLength, 0);
let earlierBytes = 0;

function report({ label, receivedBytes }: Progress): void {
  tell({ progress: { label, receivedBytes: earlierBytes + receivedBytes, totalBytes } });
}

try {
  for (const file of missing) {
    await largeFiles[file].fetch(report, stopping.signal);
    earlierBytes += largeFiles[file].byteLength;
  }
} catch (error) {
  tell({ failure: messageOf(error) });
  process.exitCode = 1;
}
