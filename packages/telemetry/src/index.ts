export { metrics } from './catalogue.ts';
export type { Distribution } from './instruments.ts';
export { exposition, type Labels } from './prometheus.ts';
export { beforeReading, readMetrics, recording } from './reading.ts';
export { startTelemetry } from './start.ts';
export type { Trace, TraceHeaders, Tracer } from './trace.ts';
