import type { IncomingHttpHeaders } from 'node:http';
import type { ReadOptions } from '@conch/core/api';
import type { Settings, TaskName } from '@conch/core/settings';
import type { Disk } from './disk.ts';

export interface ReadRequest {
  /** For the body's type, encoding and length. */
  headers: IncomingHttpHeaders;
  /** Decides how a file of no known format is read. */
  task: TaskName;
  options: ReadOptions;
  signal: AbortSignal;
  /** Skips a form's fields that are not files, which are otherwise refused. */
  ignoreFields?: boolean;
}

/** What the reader of each format works with. */
export interface ReadContext extends ReadRequest {
  settings: Settings;
  disk: Disk;
  /** The bytes that the upload's zips have held so far. */
  unzipped: number;
}
