import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import { ConchError } from '@conch/core';
import type { ReadOptions } from '@conch/core/api';
import type { Settings, TaskName } from '@conch/core/settings';
import type { Disk } from './disk.ts';
import type { Item } from './item.ts';
import { readBody } from './sources.ts';
import { spool } from './spool.ts';
import { receive } from './upload.ts';

export interface ReadRequest {
  /** For the body's type, encoding and length. */
  headers: IncomingHttpHeaders;
  /** Decides what a file of no known kind is taken for. */
  task: TaskName;
  options: ReadOptions;
  signal: AbortSignal;
  /** Passes over a form's fields that are not files, which are otherwise refused. */
  ignoreFields?: boolean;
}

/** What the reader of each format works with. */
export interface Reading extends ReadRequest {
  settings: Settings;
  disk: Disk;
  /** The bytes that the upload's zips have held so far. */
  unzipped: number;
}

export async function* readItems(
  body: Readable,
  request: ReadRequest,
  settings: Settings,
  disk: Disk,
): AsyncGenerator<Item> {
  const leave = disk.admit();
  const finished = new AbortController();
  const signal = AbortSignal.any([request.signal, finished.signal]);
  const chunks = spool(receive(body, request.headers, signal, settings), disk);
  try {
    let index = 0;
    for await (const entry of readBody(chunks, { ...request, signal, settings, disk, unzipped: 0 }))
      yield { index: index++, ...entry };
    if (index === 0) throw new ConchError('invalid_request', 'The upload holds no items.');
  } finally {
    finished.abort();
    leave();
    await chunks.return(undefined);
  }
}
