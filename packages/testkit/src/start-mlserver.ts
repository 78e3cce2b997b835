import { copyFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { inCheckout } from './checkout.ts';
import { freePort } from './process/free-port.ts';
import { temporaryFolder } from './process/janitor.ts';
import { startServer } from './process/server-process.ts';
import { pythonEnv } from './python-env.ts';

export interface MlServer {
  /** The gRPC port, as HOST:PORT. */
  address: string;
  stop(): Promise<unknown>;
}

/** Starts real MLServer on loopback, with one model, `echo`, that declares no tensors. */
export async function startMlServer(): Promise<MlServer> {
  const { bin } = await pythonEnv('mlserver');
  const folder = temporaryFolder('mlserver');
  const port = await freePort();
  const files = {
    'settings.json': {
      host: '127.0.0.1',
      grpc_port: port,
      http_port: await freePort(),
      metrics_endpoint: null,
      parallel_workers: 0,
    },
    'model-settings.json': { name: 'echo', implementation: 'echo.Echo' },
  };
  for (const [name, settings] of Object.entries(files))
    await writeFile(join(folder, name), JSON.stringify(settings));
  await copyFile(inCheckout('packages/testkit/models/mlserver_echo.py'), join(folder, 'echo.py'));

  const server = await startServer({
    name: 'MLServer',
    command: join(bin, 'mlserver'),
    args: ['start', folder],
    cwd: folder,
    env: { PYTHONUNBUFFERED: '1' },
    isReady: ({ stdout, stderr }) =>
      ['gRPC server running', "Loaded model 'echo'"].every((sign) =>
        (stdout + stderr).includes(sign),
      ),
  });
  return { address: `127.0.0.1:${port}`, stop: () => server.end('SIGTERM') };
}
