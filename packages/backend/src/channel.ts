import type { TraceHeaders } from '@conch/telemetry';
import {
  type ChannelOptions,
  Client,
  type ClientUnaryCall,
  connectivityState,
  credentials,
  Metadata,
} from '@grpc/grpc-js';
import { mayResend } from './errors.ts';
import type { Security } from './security.ts';
import {
  type CallOptions,
  type Method,
  type StreamListener,
  type Transport,
  windowBytes,
} from './transport.ts';

const channelOptions: ChannelOptions = {
  'grpc.max_receive_message_length': -1,
  'grpc-node.flow_control_window': windowBytes,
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

/** gRPC through grpc-js, for control calls, ordinary messages, and calls that depend on each other. */
export class Channel implements Transport {
  answers = 0;
  readonly #client: Client;
  readonly #calls = new Map<Pick<ClientUnaryCall, 'cancel'>, (reason: unknown) => void>();
  readonly #headers: Security['headers'];
  #closed = false;

  constructor(address: string, { tls, serverName, headers }: Security, onDrop: () => void) {
    this.#headers = headers;
    const secured = tls ? credentials.createFromSecureContext(tls) : credentials.createInsecure();
    this.#client = new Client(address, secured, {
      ...channelOptions,
      ...(serverName && {
        'grpc.ssl_target_name_override': serverName,
        'grpc.default_authority': serverName,
      }),
    });
    this.#watch(onDrop);
  }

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
            if (!error) {
              this.answers++;
              resolve(response as Response);
            } else if (!this.#mayResend(error, resends)) reject(error);
            else this.call(method, request, options, resends + 1).then(resolve, reject);
          },
        ),
      );
      signal?.addEventListener('abort', onAbort);
      this.#calls.set(call, abandon);
    });
  }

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
    const metadata = this.#metadata(headers);
    const call = withoutStacks(() =>
      this.#client.makeBidiStreamRequest(path, requestSerialize, responseDeserialize, metadata),
    );
    const end = (error?: unknown): void => {
      if (!this.#calls.delete(call)) return;
      if (cancelled || !this.#mayResend(error, resends)) onEnd(error);
      else cancelCall = this.stream(method, request, listener, resends + 1);
    };
    const abandon = (reason: unknown): void => {
      end(reason);
      call.cancel();
    };
    this.#calls.set(call, abandon);
    call.on('data', (response: Response) => {
      this.answers++;
      onMessage(response);
    });
    call.on('error', end).on('end', end).end(request);
    return () => {
      cancelled = true;
      cancelCall();
    };
  }

  close(reason: Error): void {
    this.#closed = true;
    for (const abandon of this.#calls.values()) abandon(reason);
    this.#client.close();
  }

  #mayResend(error: unknown, resends: number): boolean {
    return !this.#closed && mayResend(error, resends);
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
