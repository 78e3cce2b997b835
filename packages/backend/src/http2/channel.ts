import type { OutgoingHttpHeaders } from 'node:http2';
import { promisify } from 'node:util';
import { unzip, unzipSync } from 'node:zlib';
import { status } from '@grpc/grpc-js';
import { mayResend, unreadable } from '../errors.ts';
import type { Security } from '../security.ts';
import type { CallOptions, Method, StreamListener, Transport } from '../transport.ts';
import { type Call, type CallListener, startCall } from './call.ts';
import { Connection } from './connection.ts';
import { deadlineExceeded, statusError, timeoutHeader } from './status.ts';

/** A serialized request, in memory that is lent to the channel. */
export interface LentMessage {
  parts: readonly Uint8Array[];
  /** Runs once, when no socket can read the parts any more. That may be after the call has failed. */
  release(): void;
}

type SendOptions = CallOptions & Pick<CallListener, 'borrow'>;

/** What a timer can wait. */
const longestMs = 2 ** 31 - 1;

/**
 * gRPC on `node:http2`, for large tensors and tokens. grpc-js copies each message into a fresh
 * frame, and passes each one that it receives through a tick and several promises.
 */
export class Http2Channel implements Transport {
  answers = 0;
  readonly #address: string;
  readonly #security: Security;
  readonly #headers: OutgoingHttpHeaders;
  readonly #calls = new Set<Call>();
  /** Includes those that only finish their calls, after a GOAWAY. */
  readonly #connections = new Set<Connection>();
  #current: Connection | undefined;
  #closedFor: Error | undefined;

  constructor(address: string, security: Security) {
    this.#address = address;
    this.#security = security;
    this.#headers = {
      ...security.headers,
      ':method': 'POST',
      ':authority': security.serverName ?? address,
      'content-type': 'application/grpc',
      'grpc-accept-encoding': 'identity,deflate,gzip',
      te: 'trailers',
    };
  }

  call<Request, Response>(
    method: Method<Request, Response>,
    request: Request,
    options: CallOptions,
  ): Promise<Response> {
    return this.send(method, { parts: [method.requestSerialize(request)], release() {} }, options);
  }

  /** The same as `call`, with no copy of the request. */
  async send<Response>(
    { path, responseDeserialize }: Method<never, Response>,
    { parts, release }: LentMessage,
    options: SendOptions,
  ): Promise<Response> {
    const tries: Call[] = [];
    try {
      const { message, compressed } = await this.#unary(path, parts, options, tries);
      try {
        return responseDeserialize(compressed ? await promisify(unzip)(message) : message);
      } catch (cause) {
        throw unreadable(cause);
      }
    } finally {
      void Promise.all(tries.map(({ released }) => released)).then(release);
    }
  }

  stream<Request, Response>(
    { path, requestSerialize, responseDeserialize }: Method<Request, Response>,
    request: Request,
    { onMessage, onEnd, headers }: StreamListener<Response>,
  ): () => void {
    const parts = [requestSerialize(request)];
    const start = (resends: number): Call =>
      this.#start({ ...headers, ':path': path }, parts, {
        onMessage: (message, compressed) => {
          this.answers++;
          onMessage(responseDeserialize(compressed ? unzipSync(message) : message));
        },
        onEnd: (error) => {
          if (!this.#closedFor && mayResend(error, resends)) call = start(resends + 1);
          else onEnd(error);
        },
      });
    let call = start(0);
    return () => call.cancel(statusError({ code: status.CANCELLED, details: 'Cancelled' }));
  }

  close(reason: Error): void {
    this.#closedFor = reason;
    for (const call of this.#calls) call.cancel(reason);
    for (const connection of this.#connections) connection.destroy();
  }

  #unary(
    path: string,
    parts: readonly Uint8Array[],
    options: SendOptions,
    tries: Call[],
  ): Promise<{ message: Buffer; compressed: boolean }> {
    const { signal, deadline, headers, borrow } = options;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const leftMs = deadline - Date.now();
      if (leftMs <= 0) throw statusError(deadlineExceeded);
      const answers: { message: Buffer; compressed: boolean }[] = [];
      const own = { ...headers, ':path': path, 'grpc-timeout': timeoutHeader(leftMs) };
      const call = this.#start(own, parts, {
        borrow,
        onMessage(message, compressed) {
          if (answers.push({ message, compressed }) > 1) throw new Error('it is a second answer');
        },
        onEnd: (error) => {
          clearTimeout(timer);
          signal?.removeEventListener('abort', onAbort);
          const [answer] = answers;
          if (!error && answer) {
            this.answers++;
            resolve(answer);
          } else if (mayResend(error, tries.length - 1))
            resolve(this.#unary(path, parts, options, tries));
          else reject(error ?? unreadable(new Error('it is missing')));
        },
      });
      tries.push(call);
      const onAbort = (): void => call.cancel(signal?.reason);
      const timer = setTimeout(
        () => call.cancel(statusError(deadlineExceeded)),
        Math.min(leftMs, longestMs),
      );
      signal?.addEventListener('abort', onAbort);
    });
  }

  #start(
    headers: OutgoingHttpHeaders,
    parts: readonly Uint8Array[],
    { onEnd, ...listener }: CallListener,
  ): Call {
    const call = startCall(this.#connection(), { ...this.#headers, ...headers }, parts, {
      ...listener,
      onEnd: (error) => {
        this.#calls.delete(call);
        onEnd(error);
      },
    });
    this.#calls.add(call);
    return call;
  }

  /** No backoff is needed, since a server that is down gets nothing but probes. */
  #connection(): Connection {
    if (this.#closedFor) throw this.#closedFor;
    if (this.#current?.takesCalls) return this.#current;
    const connection: Connection = new Connection(this.#address, this.#security, () =>
      this.#connections.delete(connection),
    );
    this.#connections.add(connection);
    this.#current = connection;
    return connection;
  }
}
