import { hashKey, type KeyPart, type Lookup } from '@conch/cache';
import { metrics, recording } from '@conch/telemetry';
import type { Scope } from './scope.ts';
import type { Shelf } from './shelf.ts';
import type { Work } from './workers.ts';

export interface Recall {
  /** For each answer, everything that it depends on apart from the model. */
  inputs: readonly (readonly KeyPart[])[];
  shelf: Shelf;
  scope: Scope;
  run: { inWorker<T>(phase: 'encode', use: (work: Work) => Promise<T>): Promise<T> };
}

/** Up to here, hashing takes less time than a thread hop and the wait for a worker. */
const inlineHashBytes = 512 * 1024;

/** The cache phase of a request: hashes its inputs, looks them up, and notes how that went. */
export async function recall<T>(
  { inputs, shelf, scope, run }: Recall,
  compute: Lookup<T>['compute'],
): Promise<T[]> {
  const size = inputs.flat().reduce((sum, part) => sum + part.length, 0);
  const offloaded =
    size > inlineHashBytes
      ? await run.inWorker('encode', (work) => work('hashKeys', inputs))
      : undefined;

  // The phase lasts until the answers are found, or until their computing starts.
  let start: number | undefined = performance.now();
  const endPhase = (): void => {
    if (start !== undefined) scope.book('cache', start);
    start = undefined;
  };
  const found = await shelf.resolve<T>(offloaded ?? inputs.map(hashKey), {
    signal: scope.signal,
    compute(positions, signal) {
      endPhase();
      return compute(positions, signal);
    },
  });
  endPhase();

  if (recording.on)
    for (const { source } of found) metrics.cacheResults.of(scope.model, source).add();
  const computed = found.filter(({ source }) => source === 'backend').length;
  scope.cacheStatus = computed === 0 ? 'hit' : computed === found.length ? 'miss' : 'partial';
  return found.map(({ value }) => value);
}
