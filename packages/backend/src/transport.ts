import type { TraceHeaders } from '@conch/telemetry';

/** The default window of 64 KB would make a large output wait for dozens of round trips. */
export const windowBytes = 16 * 1024 * 1024;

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

/** One HTTP/2 connection to a server, shared by many calls and reopened when it drops. */
export interface Transport {
  /** How many messages it has received. */
  readonly answers: number;
  /** Rejects with a gRPC status, or with the reason that the call was abandoned for. */
  call<Request, Response>(
    method: Method<Request, Response>,
    request: Request,
    options: CallOptions,
  ): Promise<Response>;
  /** Sends one request on a streaming call with no deadline. The function returned cancels it. */
  stream<Request, Response>(
    method: Method<Request, Response>,
    request: Request,
    listener: StreamListener<Response>,
  ): () => void;
  /** Calls still waiting fail with `reason`. */
  close(reason: Error): void;
}
