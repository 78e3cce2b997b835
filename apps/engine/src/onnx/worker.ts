// The thread of one ONNX model. It answers first with the signature, then once for each request.
import { availableParallelism } from 'node:os';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { readStorage, type Signature, type Tensor } from '@conch/tensor';
import type { InferenceSession } from 'onnxruntime-node';
import { importRuntime } from '../import-runtime.ts';
import type { OutputTensor } from '../model.ts';
import { sendFailure, type ThreadReply } from '../replies.ts';
import type { InferCall } from './onnx-model.ts';
import { fromOnnx, specOf, toOnnx } from './tensors.ts';

const onnx = await importRuntime('onnxruntime-node');

const port = parentPort as MessagePort;
const inputBuffers = new Map<string, Uint8Array>();

// Every error also arrives as an exception, which is reported with its model's name.
onnx.env.logLevel = 'fatal';
// Given this class, ONNX Runtime wraps FP16 inputs in it, and Node 24 shows them to the native
// binding as empty. Without it they stay Uint16Arrays, as on Node 20.
Reflect.deleteProperty(globalThis, 'Float16Array');

try {
  const session = await onnx.InferenceSession.create(workerData as string, {
    logSeverityLevel: 4,
    // The defaults count the host's cores, whatever the container's share, and spin between
    // requests on cores that the gateway needs for decoding.
    intraOpNumThreads: availableParallelism(),
    extra: { session: { intra_op: { allow_spinning: '0' } } },
  });
  const signature: Signature = {
    inputs: session.inputMetadata.map(specOf),
    outputs: session.outputMetadata.map(specOf),
  };
  port.on('message', (call: InferCall) => {
    run(session, call).catch((error: unknown) => sendFailure(port, error));
  });
  port.postMessage({ value: signature } satisfies ThreadReply<Signature>);
} catch (error) {
  sendFailure(port, error);
}

async function run(session: InferenceSession, { inputs, outputNames }: InferCall): Promise<void> {
  const feeds = inputs.map((input) => [input.name, toOnnx(input, contentsOf(input))] as const);
  const results = await session.run(Object.fromEntries(feeds), outputNames);
  const outputs = Object.entries(results).map(([name, tensor]) => fromOnnx(name, tensor));
  const moved = outputs.map(({ data }) => data.buffer as ArrayBuffer);
  port.postMessage({ value: outputs } satisfies ThreadReply<OutputTensor[]>, moved);
}

/** Shared memory is read into a buffer that is kept: fresh pages cost more than the copy. */
function contentsOf({ name, data }: Tensor): Uint8Array {
  if (!('fd' in data)) return data;
  let buffer = inputBuffers.get(name);
  if (!buffer || buffer.length < data.byteLength) {
    buffer = new Uint8Array(data.byteLength);
    inputBuffers.set(name, buffer);
  }
  const contents = buffer.subarray(0, data.byteLength);
  readStorage(data, contents);
  return contents;
}
