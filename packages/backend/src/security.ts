import { readFileSync } from 'node:fs';
import { createSecureContext, type SecureContext } from 'node:tls';
import { messageOf, SetupError } from '@conch/core';
import type { Settings } from '@conch/core/settings';

export interface Security {
  /** Both transports use this one context, so they trust and present the same certificates. */
  tls: SecureContext | undefined;
  serverName: string | undefined;
  /** Sent with every call. */
  headers: Settings['backend_headers'];
}

export function securityFrom({ backend_tls: tls, backend_headers: headers }: Settings): Security {
  if (tls === false) return { tls: undefined, serverName: undefined, headers };
  const { ca, cert, key, server_name: serverName } = tls === true ? {} : tls;
  const read = (path: string | undefined) => (path ? readFileSync(path) : undefined);
  // Every gRPC library obeys these.
  const { GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: roots, GRPC_SSL_CIPHER_SUITES: ciphers } = process.env;
  try {
    if (!cert !== !key) throw new Error('cert and key must be given together');
    const files = { ca: read(ca ?? roots), cert: read(cert), key: read(key) };
    return { tls: createSecureContext({ ...files, ciphers }), serverName, headers };
  } catch (error) {
    throw new SetupError(`backend_tls: its files cannot be used: ${messageOf(error)}`);
  }
}
