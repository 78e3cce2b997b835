import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '@conch/core';
import { DiagLogLevel, diag } from '@opentelemetry/api';
import type { Telemetry } from '../trace.ts';
import type { Protocol } from './choice.ts';
import { exportMetrics } from './export-metrics.ts';
import { exportTraces } from './export-traces.ts';
import { describeProcess } from './resource.ts';

/** A collector that is away must not hold up a stop. */
const flushMs = 3000;
const complaintIntervalMs = 60_000;

export async function startSdk(
  protocols: Record<'traces' | 'metrics', Protocol | undefined>,
  version: string,
  log: Logger,
): Promise<Telemetry> {
  logComplaints(log);
  const resource = describeProcess(version);
  const traces = protocols.traces && (await exportTraces(protocols.traces, resource));
  const meters = protocols.metrics && (await exportMetrics(protocols.metrics, resource));
  return {
    tracer: traces?.tracer,
    async close() {
      const flushed = Promise.allSettled([traces?.shutdown(), meters?.shutdown()]);
      await Promise.race([flushed, sleep(flushMs, undefined, { ref: false })]);
    },
  };
}

function logComplaints(log: Logger): void {
  let quietUntil = 0;
  const complain = (message: string): void => {
    if (performance.now() < quietUntil) return;
    quietUntil = performance.now() + complaintIntervalMs;
    log.warn({}, `OpenTelemetry: ${message}`);
  };
  const ignore = (): void => {};
  diag.setLogger(
    { error: complain, warn: complain, info: ignore, debug: ignore, verbose: ignore },
    DiagLogLevel.WARN,
  );
}
