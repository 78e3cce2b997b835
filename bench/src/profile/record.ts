import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { temporaryFolder } from '@conch/testkit';
import { UsageError } from '../command.ts';
import type { StageResult } from '../drivers/driver.ts';
import { type ConchOptions, type Harness, withWarmConch } from '../harness/harness.ts';
import type { ThreadProfile } from './frames.ts';

export interface Recording {
  outcome: StageResult;
  threads: ThreadProfile[];
}

/** Profiles the threads of every serving process, under load and only once they are warm. */
export async function record(harness: Harness, size: ConchOptions): Promise<Recording> {
  const path = join(temporaryFolder('profile'), 'probes');
  const probes = new Set<Socket>();
  const server = createServer((socket) => {
    probes.add(socket.resume());
    socket.on('error', () => {}).on('close', () => probes.delete(socket));
  }).listen(path);
  await once(server, 'listening');

  const launch = {
    ...size,
    // The supervisor passes its own flags on to the serving processes.
    nodeArgs: ['--import', import.meta.resolve('./probe.js')],
    env: { PROFILE_SOCKET: path },
  };
  const { driver, traffic, clients, seconds } = harness;
  return withWarmConch(harness, launch, async ({ url }) => {
    const processes = [...probes];
    await Promise.all(processes.map((probe) => order(probe, 'start')));
    const outcome = await driver.run(url, traffic, { clients, seconds });
    const replies = await Promise.all(processes.map((probe) => order(probe, 'stop')));
    const threads = replies.flatMap((reply, index) =>
      (JSON.parse(reply) as ThreadProfile[]).map(({ name, profile }) => ({
        name: replies.length > 1 ? `process ${index + 1} ${name}` : name,
        profile,
      })),
    );
    return { outcome, threads };
  }).finally(() => server.close());
}

async function order(probe: Socket, word: string): Promise<string> {
  if (!probe.destroyed) {
    probe.resume().write(`${word}\n`);
    for await (const line of createInterface(probe)) return line;
  }
  throw new UsageError('A serving process ended while it was profiled. Is `recycle` set?');
}
