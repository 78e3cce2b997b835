import { readFileSync } from 'node:fs';
import { messageOf, SetupError } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { type ChannelCredentials, credentials } from '@grpc/grpc-js';

export interface Security {
  credentials: ChannelCredentials;
  serverName: string | undefined;
}

export function securityFrom(tls: Settings['backend_tls']): Security {
  if (tls === false) return { credentials: credentials.createInsecure(), serverName: undefined };
  const { ca, cert, key, server_name: serverName } = tls === true ? {} : tls;
  const read = (path: string | undefined): Buffer | null => (path ? readFileSync(path) : null);
  try {
    return { credentials: credentials.createSsl(read(ca), read(key), read(cert)), serverName };
  } catch (error) {
    throw new SetupError(`backend_tls: its files cannot be used: ${messageOf(error)}`);
  }
}
