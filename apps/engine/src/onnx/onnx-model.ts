import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { ConchError, type ErrorCode } from '@conch/core';
import type { Signature, Tensor } from '@conch/tensor';
import type { Model, Output } from '../model.ts';

export interface Job {
  inputs: readonly Tensor[];
  outputNames: readonly string[];
}

/** A failure travels as plain fields, because a cloned Error loses its code. */
export type Reply<T> = { value: T } | { code: ErrorCode; message: string };

/** ONNX Runtime blocks the thread that calls it, so each model gets a thread of its own. */
export async function loadOnnxModel(file: string): Promise<Model> {
  const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: file });
  const signature = await replyFrom<Signature>(worker);
  // The worker catches whatever a request can cause. After anything else, a restart is safest.
  worker.on('error', (error) => {
    throw error;
  });

  return {
    platform: 'onnxruntime_onnx',
    backend: 'onnxruntime',
    signature,
    infer(tensors, outputNames) {
      // Bytes cut from a gRPC message are misaligned and share its buffer: copy once, then move.
      const inputs = tensors.map(({ data, ...spec }) => ({
        ...spec,
        data: 'fd' in data ? data : new Uint8Array(data),
      }));
      const moved = inputs.flatMap(({ data }) => ('fd' in data ? [] : [data.buffer]));
      worker.postMessage({ inputs, outputNames } satisfies Job, moved);
      return replyFrom<Output[]>(worker);
    },
  };
}

async function replyFrom<T>(worker: Worker): Promise<T> {
  const [reply] = (await once(worker, 'message')) as [Reply<T>];
  if ('value' in reply) return reply.value;
  throw new ConchError(reply.code, reply.message);
}
