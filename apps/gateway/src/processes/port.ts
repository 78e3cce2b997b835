import { lookup } from 'node:dns/promises';
import net, { type AddressInfo } from 'node:net';
import { getSystemErrorMap } from 'node:util';
import { messageOf, SetupError } from '@conch/core';
import type { Settings } from '@conch/core/settings';

type Address = Pick<Settings, 'host' | 'port'>;

/** A socket that the supervisor holds and the serving processes accept from. */
export interface Port {
  url: string;
  descriptor: number;
  close(): void;
}

interface TcpHandle {
  fd: number;
  /** Gives 0, or the error that the binding met. */
  getsockname(address: Partial<AddressInfo>): number;
  close(): void;
}

/**
 * How node:cluster binds a socket without accepting from it, which no documented call does. Cluster
 * itself would close the port whenever its last worker died.
 */
const { _createServerHandle: bind } = net as unknown as {
  _createServerHandle(address: string, port: number, family: number): TcpHandle | number;
};

/** Connections are refused until a process first listens. From then on they wait in the backlog. */
export async function bindPort({ host, port }: Address, setting?: string): Promise<Port> {
  try {
    const { address, family } = await lookup(host);
    const handle = bind(address, port, family);
    if (typeof handle === 'number') throw systemError(handle);
    const bound: Partial<AddressInfo> = {};
    const failure = handle.getsockname(bound);
    if (failure) throw systemError(failure);

    const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
    return {
      url: `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${bound.port}`,
      descriptor: handle.fd,
      close: () => handle.close(),
    };
  } catch (error) {
    throw cannotListen({ host, port }, error, setting);
  }
}

export function cannotListen(
  { host, port }: Address,
  error: unknown,
  setting = '--port',
): SetupError {
  const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
  return new SetupError(
    `Conch cannot listen on ${host}:${port}: ${taken ? `the port is in use. Choose another with ${setting}.` : messageOf(error)}`,
  );
}

function systemError(errno: number): Error {
  const [code, message] = getSystemErrorMap().get(errno) ?? [];
  return Object.assign(new Error(message), { code });
}
