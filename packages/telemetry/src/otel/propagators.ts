import type { TextMapPropagator } from '@opentelemetry/api';
import { CompositePropagator, W3CTraceContextPropagator } from '@opentelemetry/core';
import { B3InjectEncoding, B3Propagator } from '@opentelemetry/propagator-b3';
import type { PropagatorName } from './choice.ts';

export type Propagation = Pick<TextMapPropagator, 'extract' | 'inject'>;

/** Baggage is callers' own text, which Conch neither reads nor passes on. */
const formats: Partial<Record<PropagatorName, () => TextMapPropagator>> = {
  tracecontext: () => new W3CTraceContextPropagator(),
  b3: () => new B3Propagator(),
  b3multi: () => new B3Propagator({ injectEncoding: B3InjectEncoding.MULTI_HEADER }),
};

export function propagationFor(names: readonly PropagatorName[]): Propagation {
  const incoming = composite(names);
  // Triton reads only `traceparent`.
  const outgoing = names.includes('none') ? incoming : composite([...names, 'tracecontext']);
  return { extract: incoming.extract.bind(incoming), inject: outgoing.inject.bind(outgoing) };
}

function composite(names: readonly PropagatorName[]): TextMapPropagator {
  const propagators = [...new Set(names)].flatMap((name) => formats[name]?.() ?? []);
  return new CompositePropagator({ propagators });
}
