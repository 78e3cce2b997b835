import { availableParallelism, cpus } from 'node:os';
import { sum } from '../usage.ts';

/** Conch's metrics and the machine's CPU time, at one moment. */
export interface Scrape {
  /** In Prometheus's text format. */
  metrics: string;
  machine: { busyMs: number; allMs: number };
}

/** How busy each resource was during a trial, from 0 to 1. */
export interface Utilization {
  /** Of the workers' time. */
  pool: number;
  /** Of the event loops' time. */
  eventLoop: number;
  /** Of the requests' time, spent waiting for the backend. */
  backend: number;
  /** Of all cores' time, whoever used it. */
  machine: number;
  /** In all processes together. */
  workers: number;
  processes: number;
  cores: number;
  cpuSeconds: number;
  memoryBytes: number;
}

export async function scrapeMetrics(metricsUrl: string): Promise<Scrape> {
  const reply = await fetch(metricsUrl, { signal: AbortSignal.timeout(30_000) });
  if (!reply.ok) throw new Error(`${metricsUrl} answered ${reply.status}`);
  const metrics = await reply.text();
  const times = cpus().map((core) => core.times);
  const allMs = sum(times.flatMap(Object.values));
  const busyMs = allMs - sum(times.map(({ idle }) => idle));
  return { metrics, machine: { busyMs, allMs } };
}

/** `seconds` is how long the load ran, which leaves out the time that a driver takes to start. */
export function utilizationBetween(before: Scrape, after: Scrape, seconds: number): Utilization {
  const rise = (name: string, label?: string) =>
    total(after.metrics, name, label) - total(before.metrics, name, label);
  const workers = total(after.metrics, 'conch_pool_workers');
  const processes = total(after.metrics, 'conch_processes');
  if (workers === 0 || processes === 0)
    throw new Error("Conch's metrics lack conch_pool_workers or conch_processes");

  const waitingForBackend =
    rise('conch_phase_duration_seconds_sum', 'phase="infer"') +
    rise('conch_time_between_tokens_seconds_sum');
  return {
    pool: share(rise('conch_pool_busy_seconds_total'), seconds * workers),
    eventLoop: share(rise('conch_event_loop_busy_seconds_total'), seconds * processes),
    backend: share(waitingForBackend, rise('conch_http_request_duration_seconds_sum')),
    machine: share(
      after.machine.busyMs - before.machine.busyMs,
      after.machine.allMs - before.machine.allMs,
    ),
    workers,
    processes,
    cores: availableParallelism(),
    cpuSeconds: rise('conch_process_cpu_seconds_total'),
    memoryBytes: total(after.metrics, 'conch_process_resident_memory_bytes'),
  };
}

/** The sum of a metric's series, or of those that have `label`. */
function total(metrics: string, name: string, label = ''): number {
  const series = metrics
    .split('\n')
    .filter((line) => line.split(/[{ ]/, 1)[0] === name && line.includes(label));
  return sum(series.map((line) => Number(line.slice(line.lastIndexOf(' ')))));
}

function share(part: number, whole: number): number {
  return whole > 0 ? Math.min(1, part / whole) : 0;
}
