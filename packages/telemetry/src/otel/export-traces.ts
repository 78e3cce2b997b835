import { ConchError } from '@conch/core';
import {
  type Context,
  defaultTextMapGetter,
  defaultTextMapSetter,
  type Tracer as OtelTracer,
  ROOT_CONTEXT,
  type Span,
  SpanKind,
  SpanStatusCode,
  TraceFlags,
  trace,
} from '@opentelemetry/api';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import type { Resource } from '@opentelemetry/resources';
import { BasicTracerProvider, BatchSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { attributeOf } from '../labels.ts';
import type { Ending, Trace, TracedRequest, TraceHeaders, Tracer } from '../trace.ts';
import type { Protocol } from './choice.ts';

const exporters = {
  'http/protobuf': () => import('@opentelemetry/exporter-trace-otlp-proto'),
  'http/json': () => import('@opentelemetry/exporter-trace-otlp-http'),
  grpc: () => import('@opentelemetry/exporter-trace-otlp-grpc'),
};

const propagator = new W3CTraceContextPropagator();

export async function exportTraces(
  protocol: Protocol,
  resource: Resource,
): Promise<{ tracer: Tracer; shutdown(): Promise<void> }> {
  const { OTLPTraceExporter } = await exporters[protocol]();
  const spanProcessors = [new BatchSpanProcessor(new OTLPTraceExporter())];
  const provider = new BasicTracerProvider({ resource, spanProcessors });
  const tracer = provider.getTracer('conch');
  return {
    tracer: (request) => new RequestTrace(tracer, request),
    shutdown: () => provider.shutdown(),
  };
}

/** The context is passed by hand, which spares every promise the cost of AsyncLocalStorage. */
class RequestTrace implements Trace {
  readonly id: string;
  readonly sampled: boolean;
  readonly #tracer: OtelTracer;
  readonly #span: Span;
  readonly #context: Context;

  constructor(tracer: OtelTracer, { method, route, headers, id }: TracedRequest) {
    const caller = propagator.extract(ROOT_CONTEXT, headers, defaultTextMapGetter);
    const verb = method === '_OTHER' ? 'HTTP' : method;
    const attributes = {
      [attributeOf.method]: method,
      [attributeOf.route]: route,
      'url.scheme': 'http',
      'conch.request_id': id,
    };
    const options = { kind: SpanKind.SERVER, attributes, startTime: epochMs() };
    this.#tracer = tracer;
    this.#span = tracer.startSpan(route ? `${verb} ${route}` : verb, options, caller);
    this.#context = trace.setSpan(caller, this.#span);
    const { traceId, traceFlags } = this.#span.spanContext();
    this.id = traceId;
    this.sampled = (traceFlags & TraceFlags.SAMPLED) !== 0;
  }

  phase(name: string, start: number): void {
    this.#tracer.startSpan(name, { startTime: epochMs(start) }, this.#context).end(epochMs());
  }

  async call<T>(name: string, work: (headers: TraceHeaders) => Promise<T>): Promise<T> {
    const options = { kind: SpanKind.CLIENT, startTime: epochMs() };
    const span = this.#tracer.startSpan(name, options, this.#context);
    const headers = {};
    propagator.inject(trace.setSpan(this.#context, span), headers, defaultTextMapSetter);
    try {
      return await work(headers);
    } catch (error) {
      span.setAttribute(attributeOf.code, ConchError.from(error).code);
      span.setStatus({ code: SpanStatusCode.ERROR });
      throw error;
    } finally {
      span.end(epochMs());
    }
  }

  end({ status, error, model, cache }: Ending): void {
    this.#span.setAttributes({
      [attributeOf.status]: status,
      [attributeOf.code]: error?.code,
      [attributeOf.model]: model,
      'conch.cache': cache,
    });
    if (error && error.status >= 500) this.#span.setStatus({ code: SpanStatusCode.ERROR });
    this.#span.end(epochMs());
  }
}

let origin = performance.timeOrigin;

/** Left to itself the SDK starts spans on whole milliseconds, and short phases would overlap. */
function epochMs(reading = performance.now()): number {
  const drift = Date.now() - performance.now() - origin;
  if (Math.abs(drift) > 5) origin += drift;
  return origin + reading;
}
