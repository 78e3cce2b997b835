import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '@conch/core';
import { DiagLogLevel, diag } from '@opentelemetry/api';
import type { Telemetry } from '../trace.ts';
import { chosenPropagators, type Protocol } from './choice.ts';
import { exportMetrics } from './export-metrics.ts';
import { exportTraces } from './export-traces.ts';
import { describeProcess } from './resource.ts';

/** A collector that is away must not hold up a stop. */
const flushMs = 3000;
const warningIntervalMs = 60_000;

export async function startSdk(
  protocols: Record<'traces' | 'metrics', Protocol | undefined>,
  version: string,
  log: Logger,
): Promise<Telemetry> {
  logSdkWarnings(log);
  const resource = describeProcess(version);
  const propagators = chosenPropagators(process.env, (message) => log.warn({}, message));
  const traces = protocols.traces && (await exportTraces(protocols.traces, resource, propagators));
  const meters = protocols.metrics && (await exportMetrics(protocols.metrics, resource));
  return {
    tracer: traces?.tracer,
    async close() {
      const flushed = Promise.allSettled([traces?.shutdown(), meters?.shutdown()]);
      await Promise.race([flushed, sleep(flushMs, undefined, { ref: false })]);
    },
  };
}

function logSdkWarnings(log: Logger): void {
  let quietUntil = 0;
  const warn = (message: string): void => {
    if (performance.now() < quietUntil) return;
    quietUntil = performance.now() + warningIntervalMs;
    log.warn({}, `OpenTelemetry: ${message}`);
  };
  const ignore = (): void => {};
  diag.setLogger(
    { error: warn, warn, info: ignore, debug: ignore, verbose: ignore },
    DiagLogLevel.WARN,
  );
}
