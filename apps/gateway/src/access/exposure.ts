import { BlockList, isIP } from 'node:net';
import { SetupError } from '@conch/core';
import type { KeySettings, Settings } from '@conch/core/settings';

const loopback = new BlockList();
loopback.addSubnet('127.0.0.0', 8);
loopback.addAddress('::1', 'ipv6');

export function isLoopback(host: string): boolean {
  const family = isIP(host);
  if (family === 0) return host.toLowerCase() === 'localhost';
  return loopback.check(host, family === 6 ? 'ipv6' : 'ipv4');
}

/** Those with limits come last, so that they win over the same key in `api_keys`. */
export function keysOf({ api_keys = [], keys }: Settings): KeySettings[] {
  return [...api_keys, ...keys];
}

export function refuseUnguardedStart(settings: Settings): void {
  if (isLoopback(settings.host) || settings.allow_anonymous || keysOf(settings).length > 0) return;
  throw new SetupError(
    `Conch will not listen on ${settings.host} without keys, because anyone on the network could use it. Set CONCH_API_KEYS, add a key from "conch key", or pass --allow-anonymous.`,
  );
}

/** Revoking the last key, or reloading a half-written file, must not let everyone in. */
export function refuseUnguardedReload(running: Settings, fresh: Settings): void {
  if (running.allow_anonymous || keysOf(running).length === 0 || keysOf(fresh).length > 0) return;
  throw new SetupError(
    'The new settings have no keys, which would open Conch to everyone. Restart it if you mean that.',
  );
}
