import { allMetrics } from './catalogue.ts';
import type { Snapshot } from './snapshot.ts';

/** `metrics.enabled`. Recording that costs more than an addition looks here first. */
export const recording = { on: true };

const gaugeSetters = new Set<() => void>();

/** `setGauges` runs before each reading, so state that exists anyway needs no hook of its own. */
export function beforeReading(setGauges: () => void): void {
  gaugeSetters.add(setGauges);
}

export function readMetrics(): Snapshot {
  for (const metric of allMetrics) if (metric.type === 'gauge') metric.clear();
  for (const setGauges of gaugeSetters) setGauges();
  return new Map(allMetrics.map((metric) => [metric.declaration.name, metric.read()]));
}
