import type { IncomingHttpHeaders } from 'node:http';
import { PassThrough, type Readable, type Transform } from 'node:stream';
import { createGunzip, createInflate } from 'node:zlib';
import { ConchError, formatBytes, formatDuration, messageOf, quote } from '@conch/core';
import type { Settings } from '@conch/core/settings';

const decoders = new Map<string, () => Transform>([
  // In object mode, chunks that wait are not joined into fresh memory.
  ['identity', () => new PassThrough({ objectMode: true, highWaterMark: 4 })],
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
]);

/** A body's bytes, inflated if they came compressed, within the limits of size and of silence. */
export async function* receive(
  body: Readable,
  headers: IncomingHttpHeaders,
  signal: AbortSignal,
  { batch, limits }: Settings,
): AsyncGenerator<Buffer> {
  signal.throwIfAborted();
  const declared = Number(headers['content-length'] ?? 0);
  if (declared > batch.upload) throw uploadTooLarge(`of ${declared} bytes `, batch.upload);
  const encoding = headers['content-encoding']?.toLowerCase() ?? 'identity';
  const source = decoders.get(encoding)?.();
  if (!source) {
    const message = `Content-Encoding ${quote(encoding)} is not supported. Use gzip, deflate or none.`;
    throw new ConchError('unsupported_media_type', message);
  }

  let received = 0;
  let heldBack = false;
  const abort = (): void => void source.destroy(signal.reason);
  const stall = setTimeout(() => {
    if (heldBack) return;
    const message = `The upload sent nothing for ${formatDuration(limits.timeout)}, after ${received} bytes.`;
    source.destroy(new ConchError('upload_timeout', message));
  }, limits.timeout);
  signal.addEventListener('abort', abort);
  body.on('error', (cause) =>
    source.destroy(new ConchError('caller_left', 'The upload broke off.', { cause })),
  );
  try {
    for await (const chunk of body.pipe(source)) {
      received += chunk.length;
      if (received > batch.upload)
        throw uploadTooLarge(encoding === 'identity' ? '' : 'once inflated ', batch.upload);
      heldBack = true;
      yield chunk;
      heldBack = false;
      stall.refresh();
    }
  } catch (error) {
    if (error instanceof ConchError || signal.aborted) throw error;
    throw new ConchError('invalid_request', `The body cannot be inflated: ${messageOf(error)}.`);
  } finally {
    clearTimeout(stall);
    signal.removeEventListener('abort', abort);
    discardRest(body, batch.upload);
  }
}

/** A sender who reads only once it has sent everything has to get that far to learn what went wrong. */
function discardRest(body: Readable, limit: number): void {
  let discarded = 0;
  body.unpipe();
  body.on('data', (chunk: Buffer) => {
    discarded += chunk.length;
    if (discarded > Math.max(limit, 2 ** 30)) body.destroy();
  });
  body.resume();
}

export function uploadTooLarge(size: string, limit: number): ConchError {
  const message = `The upload ${size}is over the limit of ${formatBytes(limit)} (batch.upload).`;
  return new ConchError('body_too_large', message);
}
