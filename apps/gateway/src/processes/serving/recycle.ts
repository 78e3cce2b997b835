import { formatBytes, type Logger } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import type { FastifyInstance } from 'fastify';

/** Keeps processes that started together from being recycled together. */
const jitter = 0.1;
const memoryCheckMs = 1000;

/** Calls `onLimit`, with the reason, when this process has passed a limit of `recycle`. */
export function watchRecycleLimits(
  app: FastifyInstance,
  { requests, memory }: Settings['recycle'],
  { onLimit, log }: { onLimit(reason: string): void; log: Logger },
): void {
  if (requests) {
    const limit = Math.round(requests * (1 + jitter * Math.random()));
    let served = 0;
    app.addHook('onRequest', (request, _reply, done) => {
      if (!request.routeOptions.config.quiet && ++served === limit)
        onLimit(`it has taken ${limit} requests`);
      done();
    });
  }
  if (!memory) return;

  const excess = (): string | undefined => {
    const bytes = process.memoryUsage.rss();
    if (bytes <= memory) return undefined;
    return `holds ${formatBytes(bytes)}, and recycle.memory is ${formatBytes(memory)}`;
  };
  app.addHook('onReady', async () => {
    const atStart = excess();
    if (atStart) return log.warn({}, `Not recycling by memory: a new process already ${atStart}.`);
    const timer = setInterval(() => {
      const now = excess();
      if (!now) return;
      clearInterval(timer);
      onLimit(`it ${now}`);
    }, memoryCheckMs).unref();
  });
}
