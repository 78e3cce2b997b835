import { ConchError, messageOf, quote } from '@conch/core';
import { createTarDecoder } from 'modern-tar';
import type { Chunks } from './chunks.ts';
import type { ReadContext } from './context.ts';
import { DamagedFile, type NamedFile } from './named-file.ts';

/** The files of a tar, as they arrive. Each is valid until the next is read. */
export async function* filesOfTar(
  body: Chunks,
  { signal }: ReadContext,
): AsyncGenerator<NamedFile> {
  const fail = (error: unknown): never => {
    signal.throwIfAborted();
    // Not a DamagedFile: a tar has no directory, so nothing after the damage can be found.
    if (error instanceof ConchError) throw new ConchError(error.code, error.message, error);
    throw new ConchError('invalid_request', `The tar cannot be read. ${messageOf(error)}`);
  };
  async function* contentOf(stream: ReadableStream<Uint8Array>): Chunks {
    try {
      // Copied, since the decoder may still hold a chunk that a reader would free.
      for await (const bytes of stream) yield Buffer.from(bytes);
    } catch (error) {
      fail(error);
    }
  }

  const entries = ReadableStream.from(body).pipeThrough(createTarDecoder({ strict: true }));
  try {
    for await (const { header, body: stream } of entries) {
      signal.throwIfAborted();
      const name = header.name.replace(/^\.\//, '');
      const content = contentOf(stream);
      if (header.type === 'file') yield { name, chunks: content };
      else if (header.linkname) yield { name, chunks: link(header.linkname) };
      for await (const _unread of content);
    }
  } catch (error) {
    fail(error);
  }
}

/** A link has no content of its own. It gets an error row, so that it does not vanish unnoticed. */
function link(target: string): Chunks {
  const message = `This is a link to ${quote(target)}. Make the tar with --dereference and --hard-dereference.`;
  const next = (): Promise<never> => Promise.reject(new DamagedFile('invalid_request', message));
  return { [Symbol.asyncIterator]: () => ({ next }) };
}
