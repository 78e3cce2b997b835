import type { Logger } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { chosenProtocol } from './otel/choice.ts';
import { watchProcess } from './process-metrics.ts';
import { recording } from './reading.ts';
import type { Telemetry } from './trace.ts';

/** Once in a process, before anything is recorded. Loads the OpenTelemetry SDK only if it is wanted. */
export async function startTelemetry(
  { enabled }: Settings['metrics'],
  version: string,
  log: Logger,
): Promise<Telemetry> {
  const warn = (message: string): void => log.warn({}, message);
  const traces = chosenProtocol('TRACES', process.env, warn);
  const metrics = enabled ? chosenProtocol('METRICS', process.env, warn) : undefined;
  const sdk = traces || metrics ? await import('./otel/sdk.ts') : undefined;
  const telemetry = await sdk?.startSdk({ traces, metrics }, version, log);
  recording.on = enabled;
  if (enabled) watchProcess();
  return telemetry ?? { tracer: undefined, close: async () => {} };
}
