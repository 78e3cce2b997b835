import { metrics } from './catalogue.ts';
import { beforeReading } from './reading.ts';

const sampleMs = 50;

export function watchProcess(): void {
  beforeReading(() => {
    const { user, system } = process.cpuUsage();
    metrics.processes.of().set(1);
    metrics.cpu.of().set((user + system) / 1e6);
    metrics.memory.of().set(process.memoryUsage.rss());
    metrics.loopBusy.of().set(performance.eventLoopUtilization().active / 1000);
  });

  // Node's own monitor gives percentiles, which cannot be added up across processes or time.
  const delay = metrics.loopDelay.of();
  let last = performance.now();
  setInterval(() => {
    const now = performance.now();
    delay.observe(Math.max(now - last - sampleMs, 0) / 1000);
    last = now;
  }, sampleMs).unref();
}
