// How a model's thread answers the engine's main thread.
import { once } from 'node:events';
import { type MessagePort, Worker } from 'node:worker_threads';
import { ConchError, type ErrorCode, messageOf } from '@conch/core';

/** A failure travels as plain fields, because a cloned Error loses its code. */
export type ThreadReply<T> = { value: T } | { code: ErrorCode; message: string };

export function sendFailure(port: MessagePort, error: unknown): void {
  const code = error instanceof ConchError ? error.code : 'backend_error';
  port.postMessage({ code, message: messageOf(error).trim() } satisfies ThreadReply<never>);
}

export function unwrap<T>(reply: ThreadReply<T>): T {
  if ('value' in reply) return reply.value;
  throw new ConchError(reply.code, reply.message);
}

export async function replyFrom<T>(worker: Worker): Promise<T> {
  const [reply] = (await once(worker, 'message')) as [ThreadReply<T>];
  return unwrap(reply);
}

/** Starts a thread on a model's file, and waits for its first reply, which says that it loaded. */
export async function startModelThread<T>(script: URL, file: string): Promise<[Worker, T]> {
  const worker = new Worker(script, { workerData: file });
  const loaded = await replyFrom<T>(worker);
  // The thread catches whatever a request can cause. After anything else, a restart is safest.
  worker.on('error', (error) => {
    throw error;
  });
  return [worker, loaded];
}
