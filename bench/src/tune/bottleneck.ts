import { percent } from '../report.ts';
import type { Utilization } from './readings.ts';

type Limit = 'event loop' | 'pool' | 'backend' | 'machine' | 'driver';

export interface Bottleneck {
  limit: Limit;
  /** The evidence, and what to do about it. */
  advice: string;
}

/** A thread, or the machine, that is busy for this share of the time counts as saturated. */
const full = 0.85;
const most = 0.5;

export function findBottleneck(
  utilization: Omit<Utilization, 'cpuSeconds' | 'memoryBytes'>,
): Bottleneck {
  const { pool, eventLoop, backend, machine, workers, processes, cores } = utilization;
  const machineIsFull = machine >= full;
  const outOfCpu: Bottleneck = {
    limit: 'machine',
    advice: `Its cores were ${percent(machine)} busy. More threads will not help: add cores, or move the load driver and the backend elsewhere.`,
  };
  const name = (limit: Limit, advice: string): Bottleneck => ({
    limit,
    advice: machineIsFull
      ? `${advice} The machine was ${percent(machine)} busy as well, so more cores may be needed.`
      : advice,
  });

  // First, because a late event loop also holds workers and backend calls for longer.
  if (eventLoop >= full) {
    if (machineIsFull && processes >= cores) return outOfCpu;
    return name(
      'event loop',
      `It was ${percent(eventLoop)} busy. More processes would share its work.`,
    );
  }
  if (pool >= full) {
    if (machineIsFull && workers >= cores) return outOfCpu;
    return name('pool', `It was ${percent(pool)} busy. More workers would share its work.`);
  }
  if (backend >= most) {
    return name(
      'backend',
      `Requests spent ${percent(backend)} of their time waiting for it, while Conch had room. Add model instances, batching or servers.`,
    );
  }
  if (machineIsFull) return outOfCpu;
  return name(
    'driver',
    'Nothing was full, so the load was too light to find a limit. Raise --clients.',
  );
}
