// The thread of one GGUF model. Loading the library, tokenizing and compiling grammars all block.
import { availableParallelism } from 'node:os';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Semaphore } from '@conch/core';
import type { LlamaContextSequence } from 'node-llama-cpp';
import { importRuntime } from '../import-runtime.ts';
import { sendFailure, type ThreadReply } from '../replies.ts';
import { generate } from './generate.ts';
import type { GenerateMessage } from './gguf-model.ts';
import { type LoadedModel, prepareRequest, promptChunkTokens } from './prepare-request.ts';
import { serializeSampling } from './serialize-sampling.ts';
import type { TokenStep } from './vllm-tensors.ts';

const { getLlama, LlamaLogLevel } = await importRuntime('node-llama-cpp');

const concurrentSequences = 4;
const maxContextTokens = 4096;

const parent = parentPort as MessagePort;
const freeSequences: LlamaContextSequence[] = [];
const permits = new Semaphore(concurrentSequences);

try {
  const loaded = await load(workerData as string);
  while (freeSequences.length < concurrentSequences)
    freeSequences.push(loaded.context.getSequence());
  parent.on('message', (message: GenerateMessage) => void run(loaded, message));
  parent.postMessage({ value: null } satisfies ThreadReply<null>);
} catch (error) {
  sendFailure(parent, error);
}

async function load(modelPath: string): Promise<LoadedModel> {
  const llama = await getLlama({
    gpu: process.platform === 'darwin' ? 'auto' : false, // Apple silicon's only binary is Metal's
    build: 'never',
    skipDownload: true,
    progressLogs: false,
    logLevel: LlamaLogLevel.error,
    logger: (_level, message) => console.error(message),
  });
  const model = await llama.loadModel({ modelPath, gpuLayers: 0 });
  const context = await model.createContext({
    sequences: concurrentSequences,
    contextSize: { max: maxContextTokens },
    batchSize: concurrentSequences * promptChunkTokens,
    // llama.cpp's threads spin, so one core is left to the gateway and the other models.
    threads: Math.max(1, Math.min(llama.cpuMathCores, availableParallelism() - 1)),
  });
  serializeSampling(context);
  return { llama, model, context };
}

async function run(loaded: LoadedModel, { port, ...prompt }: GenerateMessage): Promise<void> {
  const cancellation = new AbortController();
  const { signal } = cancellation;
  // A port emits 'close' only while it has a message listener.
  port.on('message', () => {}).once('close', () => cancellation.abort());
  try {
    // Validated first, so that a bad request is refused without a wait.
    const request = await prepareRequest(loaded, prompt);
    await permits.acquire({ signal });
    const sequence = freeSequences.pop() as LlamaContextSequence;
    try {
      for await (const value of generate(sequence, request, signal)) {
        port.postMessage({ value } satisfies ThreadReply<TokenStep>);
      }
    } finally {
      freeSequences.push(sequence);
      permits.release();
    }
  } catch (error) {
    sendFailure(port, error);
  }
}
