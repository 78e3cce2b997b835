import { type Logger, messageOf } from '@conch/core';
import { type BundledServers, startBundledEngine } from './engine.ts';
import type { ServedSettings } from './engine-files.ts';
import { startJobValkey } from './job-valkey.ts';
import { startPrivateValkey } from './valkey.ts';

/** The cache has its own Valkey because it evicts keys, which a job queue must never do. */
const cacheFlags = ['--maxmemory', '256mb', '--maxmemory-policy', 'volatile-lru'];

/**
 * Without a backend, Conch brings the engine and, unless it has a Redis, a Valkey for the cache
 * and one for jobs.
 */
export async function startBundledServers(
  given: ServedSettings,
  log: Logger,
): Promise<BundledServers> {
  if (given.backends.length > 0) return { settings: given, stop: async () => {} };
  const engine = await startBundledEngine(given, log);
  const without = (what: string) => (error: unknown) =>
    void log.warn({}, `Running without ${what}, because Valkey did not start: ${messageOf(error)}`);
  const valkey = given.redis
    ? undefined
    : await startPrivateValkey(log, cacheFlags).catch(without('Redis'));
  const store =
    valkey && !given.jobs.redis
      ? await startJobValkey(log).catch(without('a queue that persists'))
      : undefined;
  const jobs = store
    ? { ...given.jobs, dir: given.jobs.dir ?? store.dir, redis: { url: store.url } }
    : given.jobs;
  return {
    settings: { ...engine.settings, jobs, ...(valkey && { redis: { url: valkey.url } }) },
    samplePhoto: engine.samplePhoto,
    async stop() {
      await Promise.all([valkey?.stop(), store?.stop(), engine.stop()]);
    },
  };
}
