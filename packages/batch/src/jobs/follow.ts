import { setTimeout as sleep } from 'node:timers/promises';
import type { JobEvent, JobSummary } from '@conch/core/api';
import type { Row } from '../rows/row.ts';
import { isFinished } from './format.ts';
import type { StoredJob } from './stored-job.ts';

/** Any replica may be doing the work, so news comes from the store. */
const pollMs = 200;

/** Like a plain sleep, but it throws the signal's own reason. */
async function pause(ms: number, signal: AbortSignal): Promise<void> {
  await sleep(ms, undefined, { signal }).catch(() => signal.throwIfAborted());
}

/** Only grows, and is the same on every replica. */
export function eventIdOf({ status, done, total }: JobEvent['data']): number {
  if (isFinished(status)) return total + 2;
  return status === 'queued' ? 0 : done + 1;
}

/** The job whenever it has moved past `lastId`. Each event holds all that the earlier ones said. */
export async function* eventsOf(
  job: StoredJob,
  lastId: number,
  retentionMs: number,
  signal: AbortSignal,
): AsyncGenerator<JobEvent> {
  for (let seen = lastId; ; await pause(pollMs, signal)) {
    const data = await job.describe(retentionMs);
    const id = eventIdOf(data);
    const finished = isFinished(data.status);
    if (finished || id > seen)
      yield { event: finished ? 'done' : 'progress', id: String(id), data };
    if (finished) return;
    seen = Math.max(seen, id);
  }
}

/** The rows in input order: those there are now, or with `follow` all to come. Then their totals. */
export async function* rowsOf(
  job: StoredJob,
  follow: boolean,
  signal: AbortSignal,
): AsyncGenerator<Row | JobSummary> {
  for (let next = 0; ; await pause(pollMs, signal)) {
    const { status, settled, ahead, done, failed } = await job.survey();
    for (; next < settled; next++) yield* await job.readRows(next);
    if (follow && !isFinished(status)) continue;
    for (const chunk of ahead) if (chunk >= next) yield* await job.readRows(chunk);
    yield { done: true, total: done, failed, ...(status !== 'completed' && { status }) };
    return;
  }
}
