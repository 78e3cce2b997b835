import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { inCheckout, startConch, startTriton } from '@conch/testkit';
import type { Served } from './kind.ts';

/** Serves sources as a user would, for as long as `use` takes. */
type Serve = <T>(sources: string[], use: (served: Served) => Promise<T>) => Promise<T>;

/** A CPU that is shared with others takes long over a large model. */
const env = { CONCH_LIMITS_TIMEOUT: '10m' };

/** Apart from `serve`, so that its progress shows, and no start times out. */
export async function pullInto(folder: string, source: string, ...flags: string[]): Promise<void> {
  const args = [
    inCheckout('apps/gateway/dist/cli.js'),
    'pull',
    source,
    '--models',
    folder,
    ...flags,
  ];
  const pulling = promisify(execFile)(process.execPath, args);
  pulling.child.stderr?.pipe(process.stderr);
  await pulling;
}

export const onEngine: Serve = withConch;

export function onTriton(repository: string): Serve {
  return async (_, use) => {
    const triton = await startTriton({ models: [], pulled: repository });
    try {
      return await withConch(['--backend', triton.address, '--models', repository], use);
    } finally {
      await triton.kill();
    }
  };
}

async function withConch<T>(args: string[], use: (served: Served) => Promise<T>): Promise<T> {
  const conch = await startConch({ args, env });
  try {
    return await use({
      async post<Reply>(path: string, given: Uint8Array | object) {
        const body = given instanceof Uint8Array ? given : JSON.stringify(given);
        const response = await fetch(conch.url + path, { method: 'POST', body });
        if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);
        return (await response.json()) as Reply;
      },
    });
  } finally {
    await conch.stop();
  }
}
