// What the rest of Conch knows of tracing. Only types, so that it costs nothing while it is off.
import type { IncomingMessage } from 'node:http';

/** `traceparent`, and `tracestate` if the caller sent one. */
export type TraceHeaders = Readonly<Record<string, string>>;

export interface TracedRequest {
  method: string;
  /** The route's template, if one matched. */
  route: string | undefined;
  message: Pick<IncomingMessage, 'method' | 'url' | 'headers'>;
  id: string;
}

/** No messages: they may quote the caller's text. */
export interface RequestOutcome {
  status: number;
  error: { code: string; status: number } | undefined;
  model: string | undefined;
  cache: string | undefined;
}

/** One request's span, and those of its phases. */
export interface Trace {
  readonly id: string;
  readonly sampled: boolean;
  /** A phase that began at `start`, a reading of `performance.now()`, and ends now. */
  phase(name: string, start: number): void;
  /** A phase in which another server is called. That server's spans join by the headers. */
  call<T>(name: string, work: (headers: TraceHeaders) => Promise<T>): Promise<T>;
  end(outcome: RequestOutcome): void;
}

export type Tracer = (request: TracedRequest) => Trace;

export interface Telemetry {
  /** Undefined unless traces are exported. */
  tracer: Tracer | undefined;
  /** Sends what has not been sent. */
  close(): Promise<void>;
}
