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
import type { Resource } from '@opentelemetry/resources';
import { BasicTracerProvider, BatchSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { attributeOf } from '../labels.ts';
import type { RequestOutcome, Trace, TracedRequest, TraceHeaders, Tracer } from '../trace.ts';
import type { PropagatorName, Protocol } from './choice.ts';
import { type Propagation, propagationFor } from './propagators.ts';

const exporters = {
  'http/protobuf': () => import('@opentelemetry/exporter-trace-otlp-proto'),
  'http/json': () => import('@opentelemetry/exporter-trace-otlp-http'),
  grpc: () => import('@opentelemetry/exporter-trace-otlp-grpc'),
};

export async function exportTraces(
  protocol: Protocol,
  resource: Resource,
  propagators: readonly PropagatorName[],
): Promise<{ tracer: Tracer; shutdown(): Promise<void> }> {
  const { OTLPTraceExporter } = await exporters[protocol]();
  const spanProcessors = [new BatchSpanProcessor(new OTLPTraceExporter())];
  const provider = new BasicTracerProvider({ resource, spanProcessors });
  const tracer = provider.getTracer('conch');
  const propagation = propagationFor(propagators);
  return {
    tracer: (request) => new RequestTrace(tracer, propagation, request),
    shutdown: () => provider.shutdown(),
  };
}

/** The context is passed by hand, which spares every promise the cost of AsyncLocalStorage. */
class RequestTrace implements Trace {
  readonly id: string;
  readonly sampled: boolean;
  readonly #tracer: OtelTracer;
  readonly #propagation: Propagation;
  readonly #span: Span;
  readonly #context: Context;

  constructor(tracer: OtelTracer, propagation: Propagation, request: TracedRequest) {
    const { method, route, id } = request;
    const { headers, url = '', method: original } = request.message;
    const caller = propagation.extract(ROOT_CONTEXT, headers, defaultTextMapGetter);
    const verb = method === '_OTHER' ? 'HTTP' : method;
    const attributes = {
      [attributeOf.method]: method,
      [attributeOf.route]: route,
      'http.request.method_original': method === '_OTHER' ? original : undefined,
      'url.scheme': 'http',
      // Never the query, which may hold a caller's text.
      'url.path': url.split('?', 1)[0],
      'conch.request_id': id,
    };
    const options = { kind: SpanKind.SERVER, attributes, startTime: epochMs() };
    this.#tracer = tracer;
    this.#propagation = propagation;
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
    this.#propagation.inject(trace.setSpan(this.#context, span), headers, defaultTextMapSetter);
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

  end({ status, error, model, cache }: RequestOutcome): void {
    this.#span.setAttributes({
      [attributeOf.status]: status,
      [attributeOf.code]: error?.code ?? (status >= 500 ? String(status) : undefined),
      [attributeOf.model]: model,
      'conch.cache': cache,
    });
    if ((error?.status ?? status) >= 500) this.#span.setStatus({ code: SpanStatusCode.ERROR });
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
