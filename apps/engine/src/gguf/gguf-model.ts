import { on } from 'node:events';
import { MessageChannel, type MessagePort, type Worker } from 'node:worker_threads';
import type { DecoupledModel } from '../model.ts';
import { startModelThread, type ThreadReply, unwrap } from '../replies.ts';
import {
  optionalInputs,
  type Prompt,
  readRequest,
  respond,
  signature,
  type TokenStep,
} from './vllm-tensors.ts';

/** Steps come back on the port, and closing it cancels the generation. */
export interface GenerateMessage extends Prompt {
  port: MessagePort;
}

/** With `onDemand`, the weights and llama.cpp itself are loaded by the first request. */
export async function loadGgufModel(file: string, onDemand: boolean): Promise<DecoupledModel> {
  let starting: Promise<Worker> | undefined;
  const thread = (): Promise<Worker> => {
    starting ??= startModelThread(new URL('./worker.js', import.meta.url), file).then(
      ([worker]) => worker,
      (error) => {
        starting = undefined;
        throw error;
      },
    );
    return starting;
  };
  if (!onDemand) await thread();

  return {
    platform: 'llama_cpp',
    backend: 'llama_cpp',
    decoupled: true,
    signature,
    optionalInputs,
    async *stream(inputs, parameters, signal) {
      const request = readRequest(inputs, parameters);
      yield* respond(request, stepsFrom(await thread(), request.prompt, signal));
    },
  };
}

async function* stepsFrom(
  worker: Worker,
  prompt: Prompt,
  signal: AbortSignal,
): AsyncIterable<TokenStep> {
  signal.throwIfAborted();
  const { port1: ours, port2: port } = new MessageChannel();
  worker.postMessage({ ...prompt, port } satisfies GenerateMessage, [port]);
  try {
    for await (const [reply] of on(ours, 'message', { signal })) {
      const step = unwrap(reply as ThreadReply<TokenStep>);
      yield step;
      if (step.finishReason) return;
    }
  } finally {
    ours.close();
  }
}
