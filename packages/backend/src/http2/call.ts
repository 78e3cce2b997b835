import { constants, type OutgoingHttpHeaders } from 'node:http2';
import type { Loan } from '@conch/core';
import { status } from '@grpc/grpc-js';
import { unreadable } from '../errors.ts';
import type { Connection } from './connection.ts';
import { FrameReader, type OnMessage, prefixOf } from './frames.ts';
import { type CallStatus, statusError, statusIn, statusOfHttp, statusOfReset } from './status.ts';

export interface CallListener {
  /** If it throws, the call fails as one whose message cannot be read. */
  onMessage: OnMessage;
  /** Runs once, and never before `startCall` has returned. */
  onEnd(error: unknown): void;
  /** Gives memory to read a message into. None of it is written after `onEnd`. */
  borrow?: Loan['borrow'] | undefined;
}

export interface Call {
  /** Ends the call at once with `reason`, and tells the server. */
  cancel(reason: unknown): void;
  /** Resolves when the socket can no longer read the request's memory, which may be after the call's end. */
  released: Promise<void>;
}

/** Sends one message, straight from the memory of its `parts`, and reads any number. */
export function startCall(
  connection: Connection,
  headers: OutgoingHttpHeaders,
  parts: readonly Uint8Array[],
  { onMessage, onEnd, borrow }: CallListener,
): Call {
  const stream = connection.request(headers);
  const frames = new FrameReader((message, compressed) => {
    if (!ended) onMessage(message, compressed);
  }, borrow);
  let given: CallStatus | undefined;
  let written = false;
  let ended = false;

  const end = (error: unknown): void => {
    if (ended) return;
    ended = true;
    onEnd(error);
  };
  const cancel = (reason: unknown): void => {
    if (stream.closed) stream.destroy();
    else stream.close(constants.NGHTTP2_CANCEL);
    end(reason);
  };
  const outcome = (): unknown => {
    if (given?.code === status.OK)
      return frames.isMidMessage ? unreadable(new Error('it is cut short')) : undefined;
    const { rstCode = constants.NGHTTP2_NO_ERROR } = stream;
    const dropped = rstCode === constants.NGHTTP2_REFUSED_STREAM ? undefined : connection.failure;
    return statusError(
      given ?? (dropped ? { code: status.UNAVAILABLE, details: dropped } : statusOfReset(rstCode)),
    );
  };

  stream.on('response', (response) => {
    given = statusIn(response);
    const httpStatus = Number(response[':status']);
    if (httpStatus !== 200) cancel(statusError(given?.code ? given : statusOfHttp(httpStatus)));
  });
  stream.on('data', (data: Buffer) => {
    try {
      if (!ended) frames.read(data);
    } catch (cause) {
      cancel(unreadable(cause));
    }
  });
  stream.on('trailers', (trailers) => {
    given = statusIn(trailers);
  });
  // A server may answer before it has read the request, and Node would wait to send the rest.
  stream.on('end', () => {
    if (!written) cancel(outcome());
    else if (given) end(outcome());
  });
  // The reset's code and the connection say all that the error does.
  stream.on('error', () => {});

  const released = new Promise<void>((resolve) => {
    stream.on('close', () => {
      if (!ended) end(outcome());
      // The closure keeps the memory from being collected until then.
      if (!written) void connection.flushed().then(() => parts && resolve());
    });
    // Node reports an empty piece as written while those before it still wait.
    const pieces = [prefixOf(parts), ...parts.filter(({ length }) => length > 0)];
    const last = pieces.pop() as Uint8Array;
    stream.cork();
    for (const piece of pieces) stream.write(piece);
    stream.write(last, (error) => {
      // Node also calls back, with no error, for a write that it gave up.
      written = !error && !stream.destroyed;
      if (written) resolve();
    });
    stream.end();
  });
  return { cancel, released };
}
