import { setTimeout as sleep } from 'node:timers/promises';
import type { Jobs } from '@conch/batch';
import { beforeReading, metrics } from '@conch/telemetry';

const intervalMs = 2000;
/** An older count is left out, so that an autoscaler does not act on it while Redis is down. */
const freshMs = 5 * intervalMs;

/** Counts in the background, because a scrape must never wait for Redis. */
export async function watchJobBacklog(jobs: Jobs, until: AbortSignal): Promise<void> {
  let last: { counts: Record<string, number>; at: number } | undefined;
  beforeReading(() => {
    const { queueOutage, folders, pendingItems } = jobs.health;
    metrics.jobQueueUp.of().set(queueOutage ? 0 : 1);
    metrics.jobFolders.of().set(folders);
    metrics.jobPendingItems.of().set(pendingItems);
    if (!last || performance.now() - last.at > freshMs) return;
    for (const [state, count] of Object.entries(last.counts))
      metrics.jobBacklog.of(state).set(count);
  });
  while (!until.aborted) {
    const counts = await jobs.backlog().catch(() => undefined);
    if (counts) last = { counts, at: performance.now() };
    await sleep(intervalMs, undefined, { ref: false });
  }
}
