import { ConchError, messageOf } from '@conch/core';
import type { TraceHeaders } from '@conch/telemetry';
import {
  type ChannelOptions,
  Client,
  type ClientUnaryCall,
  connectivityState,
  Metadata,
} from '@grpc/grpc-js';
import { readDirectly } from './direct-read.ts';
import { wasNeverBegun } from './errors.ts';
import type { Security } from './security.ts';

export interface CallOptions {
  signal?: AbortSignal | undefined;
  /** Epoch milliseconds. The server is told as well. */
  deadline: number;
  headers?: TraceHeaders | undefined;
}

export interface Method<Request, Response> {
  path: string;
  requestSerialize(request: Request): Buffer;
  responseDeserialize(bytes: Buffer): Response;
}

export interface StreamListener<Response> extends Pick<CallOptions, 'headers'> {
  /** Must not throw. */
  onMessage(response: Response): void;
  /** Runs once, however the call ends. */
  onEnd(error: unknown): void;
}

const channelOptions: ChannelOptions = {
  'grpc.max_receive_message_length': -1,
  // The default window of 64 KB would make a large output wait for dozens of round trips.
  'grpc-node.flow_control_window': 16 * 1024 * 1024,
  'grpc.initial_reconnect_backoff_ms': 200,
  'grpc.max_reconnect_backoff_ms': 1000,
  // Triton hangs up on a client that pings more often than every 300 s, or with no call open.
  'grpc.keepalive_time_ms': 330_000,
  'grpc.keepalive_permit_without_calls': 0,
  // Conch decides what is safe to repeat, and grpc-js would keep a copy of each message to do so.
  'grpc.enable_retries': 0,
  'grpc.enable_channelz': 0,
  'grpc.enable_http_proxy': 0,
  'grpc.service_config_disable_resolution': 1,
  // Without this, a replacement channel would inherit the dead connection that it replaces.
  'grpc.use_local_subchannel_pool': 1,
};

/** A call that crosses a GOAWAY is sent again, on the connection that replaces the closing one. */
const mostResends = 3;

/** One HTTP/2 connection to a server, shared by every call and reopened when it drops. */
export class Channel {
  readonly #client: Client;
  readonly #calls = new Map<Pick<ClientUnaryCall, 'cancel'>, (reason: unknown) => void>();
  readonly #headers: Security['headers'];
  #closed = false;

  constructor(address: string, { credentials, serverName, headers }: Security, onDrop: () => void) {
    this.#headers = headers;
    this.#client = new Client(address, credentials, {
      ...channelOptions,
      ...(serverName && {
        'grpc.ssl_target_name_override': serverName,
        'grpc.default_authority': serverName,
      }),
    });
    this.#watch(onDrop);
  }

  /** Rejects with grpc-js's own error, or with the reason that the call was abandoned for. */
  call<Request, Response>(
    method: Method<Request, Response>,
    request: Request,
    options: CallOptions,
    resends = 0,
  ): Promise<Response> {
    const { signal, deadline, headers } = options;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abandon = (reason: unknown): void => {
        reject(reason);
        call.cancel();
      };
      const onAbort = (): void => abandon(signal?.reason);
      const { path, requestSerialize, responseDeserialize } = method;
      const call = withoutStacks(() =>
        this.#client.makeUnaryRequest(
          path,
          requestSerialize,
          responseDeserialize,
          request,
          this.#metadata(headers),
          { deadline },
          (error, response) => {
            signal?.removeEventListener('abort', onAbort);
            this.#calls.delete(call);
            if (!error) resolve(response as Response);
            else if (!this.#mayResend(error, resends)) reject(error);
            else this.call(method, request, options, resends + 1).then(resolve, reject);
          },
        ),
      );
      signal?.addEventListener('abort', onAbort);
      this.#calls.set(call, abandon);
    });
  }

  /** Sends one request on a streaming call with no deadline. The function returned cancels it. */
  stream<Request, Response>(
    method: Method<Request, Response>,
    request: Request,
    listener: StreamListener<Response>,
    resends = 0,
  ): () => void {
    const { path, requestSerialize, responseDeserialize } = method;
    const { onMessage, onEnd, headers } = listener;
    let cancelled = false;
    let cancelCall = (): void => call.cancel();
    const direct = readDirectly((bytes) => {
      if (!this.#calls.has(call)) return;
      try {
        onMessage(responseDeserialize(bytes));
      } catch (cause) {
        const message = `The backend sent a message that cannot be read: ${messageOf(cause)}`;
        abandon(new ConchError('backend_error', message, { cause }));
      }
    });
    const metadata = this.#metadata({ ...headers, ...direct.headers });
    const call = withoutStacks(() =>
      this.#client.makeBidiStreamRequest(path, requestSerialize, responseDeserialize, metadata),
    );
    const end = (error?: unknown): void => {
      direct.end();
      if (!this.#calls.delete(call)) return;
      if (cancelled || !this.#mayResend(error, resends)) onEnd(error);
      else cancelCall = this.stream(method, request, listener, resends + 1);
    };
    const abandon = (reason: unknown): void => {
      end(reason);
      call.cancel();
    };
    this.#calls.set(call, abandon);
    call.on('data', onMessage).on('error', end).on('end', end).end(request);
    return () => {
      cancelled = true;
      cancelCall();
    };
  }

  /** Calls still waiting fail with `reason`. */
  close(reason: Error): void {
    this.#closed = true;
    for (const abandon of this.#calls.values()) abandon(reason);
    this.#client.close();
  }

  #mayResend(error: unknown, resends: number): boolean {
    return !this.#closed && resends < mostResends && wasNeverBegun(error);
  }

  #metadata(headers: TraceHeaders | undefined): Metadata {
    if (!headers && !this.#headers) return new Metadata();
    return Metadata.fromHttp2Headers({ ...this.#headers, ...headers });
  }

  #watch(onDrop: () => void): void {
    const channel = this.#client.getChannel();
    const state = channel.getConnectivityState(false);
    channel.watchConnectivityState(state, Number.POSITIVE_INFINITY, () => {
      if (this.#closed) return;
      if (state === connectivityState.READY) onDrop();
      this.#watch(onDrop);
    });
  }
}

/** grpc-js captures a stack for each call, in case it fails. That costs as much as making the call. */
function withoutStacks<T>(work: () => T): T {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return work();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}
