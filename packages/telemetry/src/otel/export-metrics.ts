import type { Attributes, Meter, Observable } from '@opentelemetry/api';
import { getNumberFromEnv } from '@opentelemetry/core';
import type { Resource } from '@opentelemetry/resources';
import { MeterProvider, PeriodicExportingMetricReader } from '@opentelemetry/sdk-metrics';
import { allMetrics, metrics } from '../catalogue.ts';
import type { Declaration } from '../instruments.ts';
import { attributeOf } from '../labels.ts';
import { readMetrics } from '../reading.ts';
import type { Protocol } from './choice.ts';

const exporters = {
  'http/protobuf': () => import('@opentelemetry/exporter-metrics-otlp-proto'),
  'http/json': () => import('@opentelemetry/exporter-metrics-otlp-http'),
  grpc: () => import('@opentelemetry/exporter-metrics-otlp-grpc'),
};

/** What the conventions require of every point, by the start of a metric's name. */
const required: Record<string, Attributes> = {
  http: { 'url.scheme': 'http' },
  gen_ai: { 'gen_ai.provider.name': 'conch' },
};

/** Call before anything is recorded: a histogram's series are mirrored from their first use. */
export async function exportMetrics(
  protocol: Protocol,
  resource: Resource,
): Promise<MeterProvider> {
  const { OTLPMetricExporter } = await exporters[protocol]();
  const exportIntervalMillis = getNumberFromEnv('OTEL_METRIC_EXPORT_INTERVAL') ?? 60_000;
  const timeout = getNumberFromEnv('OTEL_METRIC_EXPORT_TIMEOUT') ?? 30_000;
  const reader = new PeriodicExportingMetricReader({
    exporter: new OTLPMetricExporter(),
    exportIntervalMillis,
    exportTimeoutMillis: Math.min(timeout, exportIntervalMillis),
  });
  const provider = new MeterProvider({ resource, readers: [reader] });
  createInstruments(provider.getMeter('conch'));
  return provider;
}

function createInstruments(meter: Meter): void {
  const observed = new Map<Observable, Declaration>();
  for (const metric of allMetrics) {
    const { declaration } = metric;
    const [name, unit] = declaration.otel;
    const options = { unit, description: declaration.help };
    if (metric.type === 'histogram') {
      const advice = { explicitBucketBoundaries: [...metric.buckets] };
      const histogram = meter.createHistogram(name, { ...options, advice });
      metric.mirror = (labels) => {
        const attributes = attributesOf(declaration, labels);
        return (value) => histogram.record(value, attributes);
      };
    } else if (metric.type === 'counter') {
      observed.set(meter.createObservableCounter(name, options), declaration);
    } else {
      observed.set(meter.createObservableGauge(name, options), declaration);
    }
  }
  meter.addBatchObservableCallback(
    (result) => {
      const snapshot = readMetrics();
      for (const [instrument, declaration] of observed) {
        if (declaration === metrics.cpu.declaration) {
          // The conventions split CPU time by mode, where Prometheus has one series.
          for (const [mode, microseconds] of Object.entries(process.cpuUsage()))
            result.observe(instrument, microseconds / 1e6, { 'cpu.mode': mode });
          continue;
        }
        for (const { labels, values } of snapshot.get(declaration.name)?.samples ?? [])
          result.observe(instrument, values[0] as number, attributesOf(declaration, labels));
      }
    },
    [...observed.keys()],
  );
}

function attributesOf(
  { otel: [name], labels }: Declaration,
  values: readonly string[],
): Attributes {
  const attributes = { ...required[name.slice(0, name.indexOf('.'))] };
  labels.forEach((label, at) => {
    const value = values[at];
    if (value) attributes[attributeOf[label]] = label === 'status' ? Number(value) : value;
    if (label === 'status' && name.startsWith('http.') && Number(value) >= 500)
      attributes[attributeOf.code] = value;
  });
  return attributes;
}
