import type { Signature, Tensor } from '@conch/tensor';
import type { OutputTensor, UnaryModel } from '../model.ts';
import { replyFrom, startModelThread } from '../replies.ts';

export interface InferCall {
  inputs: readonly Tensor[];
  outputNames: readonly string[];
}

/** ONNX Runtime blocks the thread that calls it, so each model gets a thread of its own. */
export async function loadOnnxModel(file: string): Promise<UnaryModel> {
  const script = new URL('./worker.js', import.meta.url);
  const [worker, signature] = await startModelThread<Signature>(script, file);

  return {
    platform: 'onnxruntime_onnx',
    backend: 'onnxruntime',
    decoupled: false,
    signature,
    async infer(tensors, outputNames) {
      // Bytes cut from a gRPC message are misaligned and share its buffer: copy once, then move.
      const inputs = tensors.map(({ data, ...spec }) => ({
        ...spec,
        data: 'fd' in data ? data : new Uint8Array(data),
      }));
      const moved = inputs.flatMap(({ data }) => ('fd' in data ? [] : [data.buffer]));
      worker.postMessage({ inputs, outputNames } satisfies InferCall, moved);
      return replyFrom<OutputTensor[]>(worker);
    },
  };
}
