import { lookup } from 'node:dns';
import type { RedisSettings } from '@conch/core/settings';
import type { Cluster, Redis, RedisOptions } from 'ioredis';
import { tlsFrom } from './tls.ts';

export type RedisClient = Redis | Cluster;

const reconnectDelayMs = (attempt: number): number => Math.min(attempt * 100, 1000);

/** What all of Conch's keys in this Redis begin with, before a colon. */
export function keyPrefixOf({ prefix = 'conch' }: RedisSettings): string {
  return prefix;
}

/** A client for one node, Sentinel or Cluster. It connects in the background, and again whenever it must. */
export async function connectRedis(
  settings: RedisSettings,
  overrides: RedisOptions = {},
): Promise<RedisClient> {
  const { url, sentinels, cluster, username, password } = settings;
  const options: RedisOptions = {
    // Every Redis and every proxy for it speaks the older protocol.
    protocol: 2,
    connectTimeout: 2000,
    retryStrategy: reconnectDelayMs,
    // A master that was demoted keeps its connections open, and only refuses writes.
    reconnectOnError: ({ message }) => message.startsWith('READONLY'),
    ...(username && { username }),
    ...(password && { password }),
    ...overrides,
  };
  if (cluster) return connectCluster(cluster.map(splitAddress), settings, options);
  if (sentinels) return connectSentinels(sentinels.map(splitAddress), settings, options);
  return connectNode(url as string, settings, options);
}

async function connectNode(
  url: string,
  { tls }: RedisSettings,
  options: RedisOptions,
): Promise<Redis> {
  const { Redis } = await import('ioredis');
  const { protocol, hostname, pathname } = new URL(url);
  const secured =
    tls || protocol === 'rediss:'
      ? { ...options, tls: tlsFrom(tls, new Set())(withoutBrackets(hostname)) }
      : options;
  return protocol === 'unix:'
    ? new Redis({ ...secured, path: decodeURIComponent(pathname) })
    : new Redis(url, secured);
}

async function connectSentinels(
  sentinels: Address[],
  settings: RedisSettings,
  options: RedisOptions,
): Promise<Redis> {
  const { Redis } = await import('ioredis');
  const { OptionalAuthSentinelConnector } = await import('./sentinel-connector.ts');
  const tls = settings.tls ? tlsFrom(settings.tls, hostsOf(sentinels))() : undefined;
  const hasOwnLogin = settings.sentinel_password !== undefined;
  return new Redis({
    ...options,
    name: settings.name,
    sentinels,
    Connector: OptionalAuthSentinelConnector as RedisOptions['Connector'],
    sentinelUsername: settings.sentinel_username ?? (hasOwnLogin ? undefined : settings.username),
    sentinelPassword: settings.sentinel_password ?? settings.password,
    tls,
    sentinelTLS: tls,
    enableTLSForSentinelMode: tls !== undefined,
    sentinelRetryStrategy: reconnectDelayMs,
    sentinelCommandTimeout: 2000,
    failoverDetector: true,
  });
}

async function connectCluster(
  seeds: Address[],
  { tls }: RedisSettings,
  { enableOfflineQueue = true, ...redisOptions }: RedisOptions,
): Promise<Cluster> {
  const { Cluster } = await import('ioredis');
  const options = { redisOptions, enableOfflineQueue, clusterRetryStrategy: reconnectDelayMs };
  if (!tls) return new Cluster(seeds, options);

  const knownHosts = hostsOf(seeds);
  const tlsFor = tlsFrom(tls, knownHosts);
  const secured = (node: Address) => ({ ...node, tls: tlsFor(node.host) });
  return new Cluster(seeds.map(secured), {
    ...options,
    // Each node that the Cluster announces needs TLS options of its own, for its SNI.
    natMap: (address) => secured(splitAddress(address)),
    // A seed's certificate may have its address in place of its name.
    dnsLookup: (host, done) =>
      lookup(host, (error, address) => {
        if (address) knownHosts.add(address);
        done(error, address);
      }),
  });
}

interface Address {
  host: string;
  port: number;
}

function splitAddress(address: string): Address {
  const colon = address.lastIndexOf(':');
  return { host: withoutBrackets(address.slice(0, colon)), port: Number(address.slice(colon + 1)) };
}

function withoutBrackets(host: string): string {
  return host.replace(/^\[|\]$/g, '');
}

function hostsOf(addresses: Address[]): Set<string> {
  return new Set(addresses.map(({ host }) => host));
}
