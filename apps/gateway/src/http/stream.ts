import type { OutgoingHttpHeaders } from 'node:http';
import { ConchError, type Feed, formatBytes, IdleTimer } from '@conch/core';
import type { Framing } from '@conch/core/api';
import type { Settings } from '@conch/core/settings';
import type { Admitted } from './admitted.ts';
import { GatheredWrites } from './gathered-writes.ts';
import { stamp } from './lifecycle.ts';
import { drained, reset, stalled, writeChunk } from './stream-socket.ts';

export interface Stream<Item> {
  /**
   * Each item is one write, and bytes are not framed. They must end or fail when the scope's signal aborts.
   *
   * An iterable goes at the reader's pace, who is waited for up to `limits.timeout` at a time. A
   * feed, such as a model, cannot be slowed, so its reader is cut off `limits.stream_buffer` behind.
   */
  items: AsyncIterable<Item | Uint8Array> | Feed<Item>;
  framing: Framing<Item>;
  /** The file's, if the framing has an `extension`. */
  name?: string;
  /** Sends the status, and heartbeats, without waiting for the first item. */
  opensAtOnce?: boolean;
}

/**
 * Sends a streamed reply, whose length has no time limit. A failure before the first item rejects,
 * and so becomes an HTTP error. A later one ends the stream so that it cannot pass for whole.
 */
export async function sendStream<Item>(
  call: Pick<Admitted, 'request' | 'reply' | 'scope'>,
  limits: Settings['limits'],
  { items, framing, name = 'results', opensAtOnce }: Stream<Item>,
): Promise<void> {
  const { request, reply, scope } = call;
  const response = reply.raw;
  const leave = (): void => scope.abort(new ConchError('caller_left', 'The caller hung up.'));
  /** Runs from the first item on, so it also tells that the status has been given. */
  let heartbeat: IdleTimer | undefined;
  /** Node sends the head with the first write, and no chunk may go round it before that. */
  let headWritten = false;
  /** Of the writes that still wait. One large item is no reason to cut anyone off. */
  let largest = 0;
  const open = (): string => {
    // Only now, so that a refusal is not saved as the file.
    if (framing.extension)
      reply.header('content-disposition', `attachment; filename="${name}.${framing.extension}"`);
    writeHead(call, framing.contentType);
    heartbeat = new IdleTimer(limits.heartbeat, () => {
      if (framing.heartbeat && !response.writableNeedDrain) response.write(framing.heartbeat);
    });
    return framing.opening ?? '';
  };
  const textOf = (item: Item): string => {
    const frame = framing.frame(item);
    if (!heartbeat) return open() + frame;
    if (frame !== '') heartbeat.touch();
    return frame;
  };
  const push = (item: Item): void => {
    scope.signal.throwIfAborted();
    const backlog = response.writableLength;
    if (backlog - largest > limits.stream_buffer)
      throw stalled(`fell more than ${formatBytes(limits.stream_buffer)} behind`);
    const text = textOf(item);
    if (text === '') return;
    if (backlog === 0 || text.length > largest) largest = text.length;
    if (headWritten && backlog === 0) writeChunk(response, text);
    else response.write(text);
    headWritten = true;
  };
  const pull = async (source: AsyncIterable<Item | Uint8Array>): Promise<void> => {
    const writes = new GatheredWrites(response);
    try {
      for await (const item of source) {
        scope.signal.throwIfAborted();
        if (item instanceof Uint8Array) {
          if (!heartbeat) open();
          response.write(item);
        } else writes.add(textOf(item));
        if (response.writableNeedDrain) await drained(response, scope.signal, limits.timeout);
      }
    } finally {
      writes.end();
    }
  };

  scope.end();
  request.longLived = true;
  response.once('close', leave);
  if (response.destroyed) leave();
  try {
    if (opensAtOnce) {
      scope.signal.throwIfAborted();
      response.write(open());
      response.flushHeaders();
    }
    await (typeof items === 'function' ? items(push) : pull(items));
    scope.signal.throwIfAborted();
    response.end((heartbeat ? '' : open()) + (framing.closing ?? ''));
  } catch (thrown) {
    const error = ConchError.from(thrown);
    scope.abort(error);
    if (!heartbeat) throw thrown;
    request.failure = error;
    if (error.status === 499) reset(response);
    else if (framing.failure) response.end(framing.failure(error));
    else response.write('', () => reset(response));
  } finally {
    heartbeat?.stop();
    response.off('close', leave);
    // The last bytes may still wait for a reader who never takes them.
    if (heartbeat && response.writableLength > 0)
      response.setTimeout(limits.timeout, () => reset(response));
  }
}

function writeHead({ request, reply }: Pick<Admitted, 'request' | 'reply'>, type: string): void {
  stamp(request, reply);
  reply.headers({
    'content-type': type,
    // Compression holds bytes back, and `no-transform` forbids it to whatever stands in between.
    'cache-control': 'no-store, no-transform',
    'x-accel-buffering': 'no',
    'x-content-type-options': 'nosniff',
  });
  reply.hijack();
  reply.raw.writeHead(reply.statusCode, reply.getHeaders() as OutgoingHttpHeaders);
}
