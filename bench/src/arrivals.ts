import { Agent } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Call } from './load.ts';
import { post } from './post.ts';

export interface RequestResult {
  status: number;
  /** From when the request was due, so that a driver that lags cannot hide a wait. */
  latencyMs: number;
  /** When the reply ended, counted from the first arrival. */
  atMs: number;
}

const maxOpen = 2048;

/**
 * Sends calls at a fixed rate, whether or not earlier ones have been answered, and gives the outcome
 * of each that it could send in time. A caller who gives up after `patienceMs` gets 499.
 * Rejects on a wrong answer or a broken connection.
 */
export async function sendOpenLoop(
  url: string,
  calls: Call[],
  perSecond: number,
  seconds: number,
  patienceMs?: number,
): Promise<RequestResult[]> {
  const agent = new Agent({ keepAlive: true, maxFreeSockets: maxOpen });
  const start = performance.now();
  const elapsedMs = () => performance.now() - start;
  const outcomes: RequestResult[] = [];
  const open = new Set<Promise<unknown>>();
  let failure: unknown;

  for (let index = 0; elapsedMs() < seconds * 1000 && !failure; index++) {
    const dueMs = (index * 1000) / perSecond;
    // Even when it is behind, the driver has to stop now and then to read replies.
    if (dueMs > elapsedMs() || index % 32 === 0) await sleep(Math.max(dueMs - elapsedMs(), 0));
    if (open.size >= maxOpen) continue;
    const sent = send(url, calls[index % calls.length] as Call, agent, patienceMs)
      .then((status) =>
        outcomes.push({ status, latencyMs: elapsedMs() - dueMs, atMs: elapsedMs() }),
      )
      .catch((error: unknown) => (failure ??= error))
      .finally(() => open.delete(sent));
    open.add(sent);
  }
  await Promise.all(open);
  agent.destroy();
  if (failure) throw failure;
  return outcomes;
}

async function send(url: string, call: Call, agent: Agent, patienceMs?: number): Promise<number> {
  const headers = { ...call.headers, 'cache-control': 'no-store' };
  const signal = patienceMs === undefined ? undefined : AbortSignal.timeout(patienceMs);
  const { status, text } = await post(url, { ...call, headers }, { agent, signal }).catch(
    (error: unknown) => (signal?.aborted ? { status: 499, text: '' } : Promise.reject(error)),
  );
  if (status === 200) call.check(text);
  return status;
}
