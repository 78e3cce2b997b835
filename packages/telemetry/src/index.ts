export { allMetrics, metrics } from './catalogue.ts';
export type { Distribution } from './instruments.ts';
export { watchProcess } from './process-metrics.ts';
export { type Exposition, exposition, type Labels } from './prometheus.ts';
export { beforeReading, readMetrics, recording } from './reading.ts';
