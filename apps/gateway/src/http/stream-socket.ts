// What a stream does to its reader's connection.
import type { ServerResponse } from 'node:http';
import { ConchError, formatDuration } from '@conch/core';

/** `response.write` would send the chunk as four pieces on a later tick, which costs about a tenth more. */
export function writeChunk(response: ServerResponse, text: string): void {
  const { socket } = response;
  if (response.chunkedEncoding && socket?.writable)
    socket.write(`${Buffer.byteLength(text).toString(16)}\r\n${text}\r\n`);
  else response.write(text);
}

/** Waits until the reader has taken what was written. */
export function drained(
  response: ServerResponse,
  signal: AbortSignal,
  timeoutMs: number,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const finish = (error?: unknown): void => {
      clearTimeout(timer);
      response.off('drain', finish);
      signal.removeEventListener('abort', onAbort);
      if (error) reject(error);
      else resolve();
    };
    const onAbort = (): void => finish(signal.reason);
    let received = response.socket?.bytesRead;
    const timer = setTimeout(() => {
      // Many clients read nothing until they have sent everything, and one that sends is not stalled.
      const before = received;
      received = response.socket?.bytesRead;
      if (received !== before) timer.refresh();
      else finish(stalled(`took nothing for ${formatDuration(timeoutMs)}`));
    }, timeoutMs);
    response.on('drain', finish);
    signal.addEventListener('abort', onAbort);
  });
}

export function stalled(how: string): ConchError {
  return new ConchError('reader_stalled', `The reader ${how}, and was cut off.`);
}

/** nginx speaks HTTP/1.0 to its upstreams by default, and there an orderly close means "complete". */
export function reset({ socket }: ServerResponse): void {
  if (socket && !socket.destroyed) socket.resetAndDestroy();
}
