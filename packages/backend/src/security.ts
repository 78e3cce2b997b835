import { readFileSync } from 'node:fs';
import { messageOf, SetupError } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { type ChannelCredentials, credentials } from '@grpc/grpc-js';

export interface Security {
  credentials: ChannelCredentials;
  serverName: string | undefined;
  /** Sent with every call. */
  headers: Settings['backend_headers'];
}

export function securityFrom({ backend_tls: tls, backend_headers: headers }: Settings): Security {
  if (tls === false)
    return { credentials: credentials.createInsecure(), serverName: undefined, headers };
  const { ca, cert, key, server_name: serverName } = tls === true ? {} : tls;
  const read = (path: string | undefined): Buffer | null => (path ? readFileSync(path) : null);
  try {
    return {
      credentials: credentials.createSsl(read(ca), read(key), read(cert)),
      serverName,
      headers,
    };
  } catch (error) {
    throw new SetupError(`backend_tls: its files cannot be used: ${messageOf(error)}`);
  }
}
