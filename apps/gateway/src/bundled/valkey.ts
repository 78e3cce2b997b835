import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { valkeyServer } from '@conch/assets';
import { type Logger, messageOf } from '@conch/core';

export interface PrivateValkey {
  url: string;
  stop(): Promise<void>;
}

interface ValkeyProcess {
  child: ChildProcess;
  ready: Promise<void>;
  ended: Promise<unknown>;
}

/** Ends the server when the shell's input closes, which it does however Conch ends. */
const killOnStdinClose =
  'exec 3<&0; "$@" & server=$!; (read -r _ <&3; kill $server) >/dev/null 2>&1 4>&- & wait $server';
const restartDelayMs = 500;

/** A Valkey that only this user can reach, on a Unix socket. It holds `lock` for as long as it runs. */
export async function startPrivateValkey(
  log: Logger,
  flags: string[],
  lock?: number,
): Promise<PrivateValkey> {
  const isBundled = process.platform === 'linux' && process.arch === 'x64';
  const server = isBundled ? await valkeyServer() : 'valkey-server';
  const folder = await mkdtemp(join(tmpdir(), 'conch-valkey-'));
  const socket = join(folder, 'socket');
  const command = [server, '--port', '0', '--unixsocket', socket, '--save', '', ...flags];
  const launch = (): ValkeyProcess => spawnValkey(command, folder, lock);
  let current = launch();
  try {
    await current.ready;
  } catch (error) {
    current.child.stdin?.end();
    await rm(folder, { recursive: true, force: true });
    throw error;
  }

  let stopping = false;
  const keepAlive = async (): Promise<void> => {
    for (await current.ended; !stopping; await current.ended) {
      await sleep(restartDelayMs);
      if (stopping) return;
      current = launch();
      await current.ready.catch((error: unknown) =>
        log.error({}, `Valkey did not restart: ${messageOf(error)}`),
      );
    }
  };
  const supervising = keepAlive();
  return {
    url: `unix://${pathToFileURL(socket).pathname}`,
    async stop() {
      stopping = true;
      current.child.stdin?.end();
      await supervising;
      await rm(folder, { recursive: true, force: true });
    },
  };
}

function spawnValkey(command: string[], folder: string, lock?: number): ValkeyProcess {
  // Detached, so that a terminal's Ctrl-C lets the gateway finish its requests first.
  const child = spawn('sh', ['-c', killOnStdinClose, 'sh', ...command], {
    cwd: folder,
    detached: true,
    stdio: ['pipe', 'pipe', 'pipe', 'ignore', lock ?? 'ignore'],
  });
  const ended = new Promise((resolve) => child.on('close', resolve).on('error', resolve));
  const ready = new Promise<void>((resolve, reject) => {
    let lastLines = '';
    const onOutput = (text: Buffer): void => {
      lastLines = (lastLines + text).slice(-300);
      if (lastLines.includes('Ready to accept connections')) resolve();
    };
    child.stdout?.on('data', onOutput);
    child.stderr?.on('data', onOutput);
    void ended.then(() =>
      reject(new Error(lastLines.trim().split('\n').at(-1) || 'there is no sh')),
    );
  });
  return { child, ready, ended };
}
