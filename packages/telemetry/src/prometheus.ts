import type { Metric } from 'prom-client';
import { allMetrics } from './catalogue.ts';
import type { AnyMetric } from './instruments.ts';
import type { Label } from './labels.ts';
import type { MetricSample, Snapshot } from './snapshot.ts';

export type Labels = Partial<Record<Label, string>>;

/** Prometheus's text format, with the series that `shows` lets through. */
export async function exposition(
  snapshot: Snapshot,
  shows: (labels: Labels) => boolean = () => true,
): Promise<{ contentType: string; text: string }> {
  const { Registry } = await import('prom-client');
  const registry = new Registry();
  for (const metric of allMetrics) {
    const { name, help } = metric.declaration;
    const samples = snapshot.get(name)?.samples ?? [];
    const values = samples.flatMap((sample) => linesOf(metric, sample, shows));
    // The form in which prom-client's own cluster support registers totals.
    const totals = { name, get: () => ({ name, help, type: metric.type, values }) };
    registry.registerMetric(totals as unknown as Metric);
  }
  return { contentType: registry.contentType, text: await registry.metrics() };
}

function linesOf(
  metric: AnyMetric,
  sample: MetricSample,
  shows: (labels: Labels) => boolean,
): object[] {
  const { name, labels: names } = metric.declaration;
  const labels = Object.fromEntries(names.map((label, at) => [label, sample.labels[at]]));
  if (!shows(labels)) return [];
  if (metric.type !== 'histogram') return [{ labels, value: sample.values[0] }];

  let count = 0;
  const buckets = [...metric.buckets, '+Inf'].map((le, at) => {
    count += sample.values[at] as number;
    return { metricName: `${name}_bucket`, labels: { ...labels, le }, value: count };
  });
  return [
    ...buckets,
    { metricName: `${name}_sum`, labels, value: sample.values.at(-1) },
    { metricName: `${name}_count`, labels, value: count },
  ];
}
