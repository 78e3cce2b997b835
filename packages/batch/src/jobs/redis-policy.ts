import type { RedisClient } from '@conch/cache';

/** What in this Redis's settings could lose the queue. INFO, because hosted ones forbid CONFIG. */
export async function policyWarnings(client: RedisClient): Promise<string[]> {
  // Some forbid INFO too, and then nothing is known.
  const info = await client.info().catch(() => '');
  const field = (name: string): string | undefined =>
    new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
  const policy = field('maxmemory_policy') ?? 'noeviction';
  const remedy = 'Jobs would stall and repeat chunks until Conch rebuilds it from jobs.dir.';
  const warnings: string[] = [];
  if (policy !== 'noeviction' && field('maxmemory') !== '0') {
    warnings.push(
      `Redis may evict the job queue, because its maxmemory-policy is ${policy}. ${remedy} Set noeviction, or name another Redis in jobs.redis.`,
    );
  }
  if (field('aof_enabled') === '0') {
    warnings.push(
      `Redis may lose the job queue when it restarts, because appendonly is off. ${remedy} Set appendonly yes.`,
    );
  }
  return warnings;
}
