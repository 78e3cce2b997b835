import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { policyWarnings } from '@conch/batch';
import { connectRedis, keyPrefixOf, type RedisClient } from '@conch/cache';
import { messageOf } from '@conch/core';
import type { RedisSettings, Settings } from '@conch/core/settings';
import type { Finding } from './finding.ts';

const timeoutMs = 5000;

export async function* checkRedis({ redis, jobs }: Settings): AsyncGenerator<Finding> {
  if (redis) yield* await examine('redis', redis, jobs.redis ? cacheWarnings : policyWarnings);
  if (jobs.redis) yield* await examine('jobs.redis', jobs.redis, policyWarnings);
}

async function examine(
  key: string,
  settings: RedisSettings,
  warningsOf: (client: RedisClient) => Promise<string[]>,
): Promise<Finding[]> {
  const subject = `Redis ${addressOf(settings)}`;
  const client = await connectRedis(settings);
  // It keeps trying until it is closed, and the first error is all that is needed.
  client.on('error', () => {});
  const tryOut = async (): Promise<string[]> => {
    await once(client, 'ready');
    await client.set(`${keyPrefixOf(settings)}:check`, '', 'PX', 1000);
    return warningsOf(client);
  };
  try {
    const warnings = await Promise.race([tryOut(), giveUp()]);
    if (warnings.length === 0) return [{ verdict: 'ok', subject, text: 'takes writes' }];
    return warnings.map((text) => ({ verdict: 'warn', subject, text }));
  } catch (error) {
    const text = messageOf(error) || 'The connection was refused.';
    const fix = `See that it runs and takes writes, and that "${key}" has its address, password and TLS right.`;
    return [{ verdict: 'FAIL', subject, text, fix }];
  } finally {
    client.disconnect();
  }
}

async function giveUp(): Promise<never> {
  await sleep(timeoutMs, undefined, { ref: false });
  throw new Error(`It has not answered for ${timeoutMs / 1000} s.`);
}

/** A Redis that holds no queue should make room by itself. */
async function cacheWarnings(client: RedisClient): Promise<string[]> {
  if (!/^maxmemory_policy:noeviction/m.test(await client.info().catch(() => ''))) return [];
  return [
    'Its maxmemory-policy is noeviction, so once full it will refuse new answers. It holds no jobs: set maxmemory, and allkeys-lru.',
  ];
}

/** Never with the password. */
function addressOf({ url, sentinels, cluster }: RedisSettings): string {
  return url ? new URL(url).host || new URL(url).pathname : String(sentinels ?? cluster);
}
