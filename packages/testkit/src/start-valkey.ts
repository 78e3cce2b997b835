import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { valkeyServer } from '@conch/assets';
import { Redis } from 'ioredis';
import { freePort } from './process/free-port.ts';
import { freeze } from './process/freeze.ts';
import { temporaryFolder } from './process/janitor.ts';
import { signalGroup } from './process/leftovers.ts';
import { type ServerCommand, startServer } from './process/server-process.ts';

export interface ValkeyOptions {
  /** More flags for valkey-server. */
  args?: string[];
  /** The text of its configuration file, which a Sentinel cannot do without. */
  config?: string;
}

export interface Valkey {
  port: number;
  address: string;
  url: string;
  readonly pid: number;
  /** Runs one command over a connection of its own. */
  command(name: string, ...args: (string | number | Buffer)[]): Promise<unknown>;
  /** Ends as in a crash. */
  kill(): Promise<void>;
  /** Kills it if it runs, then starts it on the same port and folder. */
  restart(): Promise<void>;
  /** Leaves connections open and answers nothing, until `thaw`. */
  freeze(): void;
  thaw(): void;
}

/** Starts real Valkey on loopback. It saves nothing unless `args` say so. */
export async function startValkey({ args = [], config = '' }: ValkeyOptions = {}): Promise<Valkey> {
  const folder = temporaryFolder('valkey');
  const port = await freePort();
  await writeFile(join(folder, 'valkey.conf'), config);
  const launch: ServerCommand = {
    name: 'Valkey',
    command: await valkeyServer(),
    args: ['valkey.conf', '--bind', '127.0.0.1', '--port', String(port), '--save', '', ...args],
    cwd: folder,
    isReady: ({ stdout }) => /Ready to accept connections|\+monitor/.test(stdout),
  };
  let server = await startServer(launch);

  return {
    port,
    address: `127.0.0.1:${port}`,
    url: `redis://127.0.0.1:${port}`,
    get pid() {
      return server.pid;
    },
    async command(name, ...rest) {
      const client = new Redis(port, '127.0.0.1', {
        protocol: 2,
        retryStrategy: () => null,
        enableReadyCheck: false,
      });
      return client.call(name, ...rest).finally(() => client.disconnect());
    },
    kill: async () => void (await server.end('SIGKILL')),
    async restart() {
      await server.end('SIGKILL');
      server = await startServer(launch);
    },
    freeze: () => freeze(server.pid),
    thaw: () => void signalGroup(server.pid, 'SIGCONT'),
  };
}
