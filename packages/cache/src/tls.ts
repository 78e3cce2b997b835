import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { type ConnectionOptions, checkServerIdentity } from 'node:tls';
import type { RedisSettings } from '@conch/core/settings';

/** TLS options for one node. Without a host, they suit any node but send no SNI. */
export type TlsFor = (host?: string) => ConnectionOptions;

/**
 * Sentinels and Clusters announce their nodes by address, while a host's certificate has only its
 * name. So a node may also prove to be any of `knownHosts`, which are those of the settings.
 */
export function tlsFrom(tls: RedisSettings['tls'], knownHosts: ReadonlySet<string>): TlsFor {
  const { server_name: serverName, ...paths } = typeof tls === 'object' ? tls : {};
  const files = Object.fromEntries(
    Object.entries(paths).map(([part, path]) => [part, readFileSync(path)]),
  );
  if (serverName) return () => ({ ...files, servername: serverName });
  return (host) => ({
    ...files,
    // Node sends SNI only when told to, and hosts that share one address route by it.
    servername: host && [host, ...knownHosts].find((name) => !isIP(name)),
    checkServerIdentity(dialled, certificate) {
      const names = [host ?? dialled, ...knownHosts];
      const errors = names.map((name) => checkServerIdentity(name, certificate));
      return errors.includes(undefined) ? undefined : errors[0];
    },
  });
}
