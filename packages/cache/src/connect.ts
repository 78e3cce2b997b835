import { readFileSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import type { RedisSettings } from '@conch/core/settings';
import type { Cluster, Redis, RedisOptions } from 'ioredis';

export type RedisClient = Redis | Cluster;

const reconnectDelayMs = (attempt: number): number => Math.min(attempt * 100, 1000);

/** A client for one node, Sentinel or Cluster. It connects in the background, and again whenever it must. */
export async function connectRedis(
  settings: RedisSettings,
  overrides: RedisOptions = {},
): Promise<RedisClient> {
  const { Cluster, Redis } = await import('ioredis');
  const { url, sentinels, name, cluster, username, password } = settings;
  const tls = tlsOptions(settings.tls);
  const options: RedisOptions = {
    // Every Redis and every proxy for it speaks the older protocol.
    protocol: 2,
    connectTimeout: 2000,
    retryStrategy: reconnectDelayMs,
    // A master that was demoted keeps its connections open, and only refuses writes.
    reconnectOnError: ({ message }) => message.startsWith('READONLY'),
    ...(username && { username }),
    ...(password && { password }),
    ...(tls && { tls }),
    ...overrides,
  };

  if (cluster) {
    const { enableOfflineQueue = true, ...redisOptions } = options;
    return new Cluster(cluster.map(splitAddress), {
      redisOptions,
      enableOfflineQueue,
      clusterRetryStrategy: reconnectDelayMs,
    });
  }
  if (sentinels) {
    return new Redis({
      ...options,
      name,
      sentinels: sentinels.map(splitAddress),
      sentinelUsername: username,
      sentinelPassword: password,
      sentinelTLS: tls,
      enableTLSForSentinelMode: tls !== undefined,
      sentinelRetryStrategy: reconnectDelayMs,
      sentinelCommandTimeout: 2000,
      failoverDetector: true,
    });
  }
  const { protocol, pathname } = new URL(url as string);
  return protocol === 'unix:'
    ? new Redis({ ...options, path: decodeURIComponent(pathname) })
    : new Redis(url as string, options);
}

function tlsOptions(tls: RedisSettings['tls']): ConnectionOptions | undefined {
  if (!tls) return undefined;
  const files = Object.entries(tls === true ? {} : tls);
  return Object.fromEntries(files.map(([part, path]) => [part, readFileSync(path)]));
}

function splitAddress(address: string): { host: string; port: number } {
  const colon = address.lastIndexOf(':');
  return {
    host: address.slice(0, colon).replace(/^\[|\]$/g, ''),
    port: Number(address.slice(colon + 1)),
  };
}
