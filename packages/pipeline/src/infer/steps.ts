import { bytesOf, type Storage, sliceStorage, type Tensor, writeStorage } from '@conch/tensor';
import { stepsIn } from '../pool/step.ts';
import { aligned, largeTensorBytes } from './slot-layout.ts';

/** Copies tensors into `target`, one after another, and returns them as they now lie. */
function place(tensors: readonly Tensor[], target: Storage): Tensor[] {
  let position = 0;
  return tensors.map((tensor) => {
    const { byteLength } = tensor.data;
    // Triton refuses an empty range of shared memory.
    if (byteLength === 0) return tensor;
    const data = sliceStorage(target, position, byteLength);
    writeStorage(data, bytesOf(tensor.data));
    position += aligned(byteLength);
    return { ...tensor, data };
  });
}

const step = stepsIn(import.meta.url);
export const placeTensors = step('encode', place, { inlineSize: largeTensorBytes, untimed: true });
