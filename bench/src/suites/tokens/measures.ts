import { randomUUID } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Contender } from '../../contenders.ts';
import { startMeter, sum } from '../../usage.ts';
import { checkChat, type OpenStream, openChat, token } from './streams.ts';

export const model = 'chat';
export const busyStreams = 256;
export const idleStreams = 1000;
/** Slow enough that the scripted model, which shares the machine, can keep every stream going. */
export const tokenIntervalMs = 100;

export interface TokenRound {
  cpuMicrosPerToken: number;
  tokensPerSecond: number;
  tokensPerChunk: number;
}

export async function streamTokens({ url, pid }: Contender, seconds: number): Promise<TokenRound> {
  const count = (seconds * 1000) / tokenIntervalMs;
  const steps = [{ repeat: count, text: token, every_ms: tokenIntervalMs }];
  const readMeter = startMeter(pid);
  const started = performance.now();
  const bodies = await Promise.all(
    Array.from({ length: busyStreams }, async () => (await openChat(url, model, steps)).body),
  );
  const elapsedMs = performance.now() - started;
  const { cpuMs } = readMeter();
  const tokens = count * busyStreams;
  return {
    cpuMicrosPerToken: (cpuMs * 1000) / tokens,
    tokensPerSecond: (tokens * 1000) / elapsedMs,
    tokensPerChunk: tokens / sum(bodies.map((body) => checkChat(body, count))),
  };
}

/** The time to the first token by each way in, taken in turns by one client. */
export async function timeFirstTokens(ways: (() => Promise<OpenStream>)[]): Promise<number[][]> {
  const variants = ways.map((open) => ({ open, timesMs: [] as number[] }));
  for (let turn = 0; turn < 200; turn++) {
    for (const { open, timesMs } of variants) {
      const { firstTokenMs, body } = await open();
      await body;
      timesMs.push(firstTokenMs);
    }
  }
  return variants.map(({ timesMs }) => timesMs);
}

/** The gateway's peak memory in bytes, with every stream open and past its first token. */
export async function holdStreams({ url, pid }: Contender, folder: string): Promise<number> {
  const gate = randomUUID();
  const steps = [token, { wait: gate, every_ms: 1000 }, token];
  const readMeter = startMeter(pid);
  const streams: OpenStream[] = [];
  while (streams.length < idleStreams) {
    const wave = Array.from({ length: 100 }, () => openChat(url, model, steps));
    streams.push(...(await Promise.all(wave)));
  }
  await writeFile(join(folder, gate), '');
  for (const body of await Promise.all(streams.map(({ body }) => body))) checkChat(body, 2);
  return readMeter().peakBytes;
}
