import type { IncomingHttpHeaders } from 'node:http';
import { PassThrough, type Readable } from 'node:stream';
import {
  ConchError,
  declaredBytes,
  formatBytes,
  formatDuration,
  inflaterFor,
  notInflatable,
  uploadBrokeOff,
} from '@conch/core';
import type { Settings } from '@conch/core/settings';

/** A body's bytes, inflated if they came compressed, within the size limit and the idle timeout. */
export async function* receive(
  body: Readable,
  headers: IncomingHttpHeaders,
  signal: AbortSignal,
  { batch, limits }: Settings,
): AsyncGenerator<Buffer> {
  signal.throwIfAborted();
  declaredBytes(headers, batch.upload, uploadTooLarge);
  const inflater = inflaterFor(headers);
  // In object mode, chunks that wait are not joined into fresh memory.
  const source = inflater ?? new PassThrough({ objectMode: true, highWaterMark: 4 });

  let received = 0;
  let paused = false;
  const abort = (): void => void source.destroy(signal.reason);
  const stall = setTimeout(() => {
    if (paused) return;
    const message = `The upload sent nothing for ${formatDuration(limits.timeout)}, after ${received} bytes.`;
    source.destroy(new ConchError('upload_timeout', message));
  }, limits.timeout);
  signal.addEventListener('abort', abort);
  body.on('error', (cause) => source.destroy(uploadBrokeOff(cause)));
  try {
    for await (const chunk of body.pipe(source)) {
      received += chunk.length;
      if (received > batch.upload)
        throw uploadTooLarge(inflater ? 'once inflated ' : '', batch.upload);
      paused = true;
      yield chunk;
      paused = false;
      stall.refresh();
    }
  } catch (error) {
    if (error instanceof ConchError || signal.aborted) throw error;
    throw notInflatable(error);
  } finally {
    clearTimeout(stall);
    signal.removeEventListener('abort', abort);
    discardRest(body, batch.upload);
  }
}

/** Some clients read the reply only after sending everything, and would otherwise miss the error. */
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
