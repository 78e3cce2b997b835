import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { assertEcho, inferBody, inferPath } from './echo.ts';

export interface Liveness {
  bodyBytes: number;
  /** One for each probe. */
  latenciesMs: number[];
}

const pauseMs = 2;

/** Probes /health/live from the first byte of a large JSON echo to the last byte of its reply. */
export async function probeDuringEcho(
  url: string,
  values: Float32Array,
  rounds: number,
): Promise<Liveness> {
  const body = inferBody(values);
  const latenciesMs: number[] = [];
  // The first probe opens the connection.
  await probe(url);
  for (let round = 0; round < rounds; round++) {
    let echoing = true;
    const probeMeanwhile = async (): Promise<void> => {
      for (; echoing; await sleep(pauseMs)) latenciesMs.push(await probe(url));
    };
    const echo = exchange(url + inferPath, body).finally(() => {
      echoing = false;
    });
    const [chunks] = await Promise.all([echo, probeMeanwhile()]);
    // Only now, because this process must stay free to time the probes.
    assertEcho(Buffer.concat(chunks).toString(), values);
  }
  return { bodyBytes: body.length, latenciesMs };
}

async function probe(url: string): Promise<number> {
  const start = performance.now();
  await exchange(`${url}/health/live`);
  return performance.now() - start;
}

async function exchange(url: string, body?: Buffer): Promise<Buffer[]> {
  const sent = request(url, { method: body ? 'POST' : 'GET' }).end(body);
  const [reply] = (await once(sent, 'response')) as [IncomingMessage];
  const chunks: Buffer[] = await reply.toArray();
  if (reply.statusCode === 200) return chunks;
  throw new Error(`${url} answered ${reply.statusCode}: ${Buffer.concat(chunks)}`);
}
