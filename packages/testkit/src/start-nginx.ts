import { chmod, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { freePort } from './process/free-port.ts';
import { temporaryFolder } from './process/janitor.ts';
import { startServer } from './process/server-process.ts';
import { findNginx } from './programs.ts';

/** A reverse proxy on nginx's defaults. All that is set is where it listens and keeps its files. */
export async function startNginx(
  upstream: string,
  prefix = '',
): Promise<{ url: string; stop(): Promise<unknown> }> {
  const folder = temporaryFolder('nginx');
  const port = await freePort();
  const temporaryPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  // Under root its workers run as nobody, and they too must reach the folder.
  await chmod(folder, 0o755);
  await writeFile(
    join(folder, 'nginx.conf'),
    `daemon off; pid nginx.pid; error_log stderr notice; events {}
    http {
      access_log off;
      ${temporaryPaths.map((name) => `${name}_temp_path ${name};`).join(' ')}
      server { listen 127.0.0.1:${port}; location ${prefix}/ { proxy_pass ${upstream}${prefix && '/'}; } }
    }`,
  );
  const { end } = await startServer({
    name: 'nginx',
    command: findNginx() ?? 'nginx',
    args: ['-p', folder, '-c', 'nginx.conf'],
    isReady: ({ stderr }) => stderr.includes('start worker process'),
  });
  return { url: `http://127.0.0.1:${port}${prefix}`, stop: () => end('SIGTERM') };
}
