import type { Logger } from '@conch/core';
import { type Dispatch, Pool } from './pool/pool.ts';
import type { Effort } from './scope.ts';
import type * as steps from './steps/index.ts';

export type Workers = Pool<typeof steps>;
export type Work = Dispatch<typeof steps>;

/** Work near its end goes first: that frees its memory soonest, and delays nobody in the end. */
const priority = { decode: 0, encode: 1, read: 1 } as const;

/** Runs `use` when a worker is free, at its phase's priority, and books its time to that phase. */
export function inWorker<T>(
  { workers }: { workers: Workers },
  effort: Effort,
  phase: keyof typeof priority,
  use: (work: Work) => Promise<T>,
): Promise<T> {
  return workers.withWorker(effort, priority[phase], (work) => effort.time(phase, () => use(work)));
}

/** A scope's priority that puts all of its work behind every interactive caller's. */
export const backgroundPriority = 2;

export interface StartedWorkers {
  workers: Workers;
  fastPaths: Record<string, boolean>;
}

/** Resolves once every worker has warmed up. */
export async function startWorkers(count: number, log: Logger): Promise<StartedWorkers> {
  const workers: Workers = new Pool({
    file: new URL('./worker.js', import.meta.url),
    workers: count,
    log,
  });
  try {
    const [status] = await workers.runOnAll('imagePathStatus');
    if (status?.reason) log.warn({}, `Decoding JPEG with sharp, which is slower: ${status.reason}`);
    return {
      workers,
      fastPaths: { jpeg_turbo: status?.jpegDecoder === 'libjpeg-turbo', simd: true },
    };
  } catch (error) {
    await workers.close();
    throw error;
  }
}
