import type { Readable } from 'node:stream';
import { ConchError } from '@conch/core';
import type { ReadRequest, ReadResources } from './context.ts';
import type { Item } from './item.ts';
import { readBody } from './sources.ts';
import { spool } from './spool.ts';
import { receive } from './upload.ts';

export async function* readItems(
  body: Readable,
  request: ReadRequest,
  resources: ReadResources,
): AsyncGenerator<Item> {
  const { settings, disk } = resources;
  const release = disk.admit();
  const finished = new AbortController();
  const signal = AbortSignal.any([request.signal, finished.signal]);
  const chunks = spool(receive(body, request.headers, signal, settings), disk);
  try {
    const context = { ...request, ...resources, signal, decompressed: 0 };
    let index = 0;
    for await (const entry of readBody(chunks, context)) yield { index: index++, ...entry };
    if (index === 0) throw new ConchError('invalid_request', 'The upload holds no items.');
  } finally {
    finished.abort();
    release();
    await chunks.return(undefined);
  }
}
