import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { ConchError, messageOf } from '@conch/core';
import type { Chunks } from './chunks.ts';
import { countDecompressed, type ReadContext } from './context.ts';
import { DamagedFile } from './named-file.ts';

/** The content of a gzipped file. */
export async function* gunzip(body: Chunks, context: ReadContext): Chunks {
  const inflater = createGunzip({ chunkSize: 64 * 1024 });
  // Its errors reach the loop below. It is awaited so that nothing reads `body` after this ends.
  const writing = pipeline(body, inflater).catch(() => {});
  try {
    for await (const chunk of inflater) {
      countDecompressed(context, chunk.length, 'inflated');
      yield chunk;
    }
  } catch (error) {
    if (error instanceof ConchError || context.signal.aborted) throw error;
    await writing;
    throw new DamagedFile('invalid_request', `The gzip file cannot be read: ${messageOf(error)}.`);
  }
  await writing;
}
