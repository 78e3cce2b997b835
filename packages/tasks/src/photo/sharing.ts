import type { Model } from '@conch/backend';
import { ConchError, type ErrorCode } from '@conch/core';
import { describeTensor, sliceStorage, type Tensor } from '@conch/tensor';
import type { ImageSpec } from '@conch/vision';

/** Few, since a worker takes them in one go while interactive callers may be waiting. */
const mostPhotos = 4;
/** Two FP32 tensors of 640×640. Larger slots would crowd a small /dev/shm. */
const mostInputBytes = 10 * 1024 * 1024;
/** Of `limits.tensor_memory`. The rest is for outputs, other calls and interactive callers. */
export const mostMemoryShare = 1 / 4;
/** A score on the threshold can fail one trial of a sound model, so a few are allowed. */
export const mostTrials = 3;
/** Errors that count as a failed trial. A timeout or an outage says nothing about batches. */
const modelFaults: readonly ErrorCode[] = ['model_mismatch', 'backend_error', 'invalid_tensor'];

/**
 * Whether photos may share a call, which spares both Conch and the server most of what each further
 * call costs. Some exports answer only the first photo of a call and give zeros for the rest, so
 * photos go singly until a trial shows that every position gets the answer that it gets alone.
 */
export class CallSharing {
  proven = false;
  #most: number;
  readonly #photoBytes: number;
  #inTrial = false;
  #failedTrials = 0;

  /** The server must batch the model, and all photos must become tensors of one size. */
  constructor({ maxBatchSize = 0 }: Model, image: ImageSpec) {
    const { batched, maxByteLength } = image;
    const fixed = batched && hasOneShape(image);
    const fitting = Math.floor(mostInputBytes / maxByteLength);
    this.#most = fixed ? Math.min(maxBatchSize, mostPhotos, fitting) : 1;
    this.#photoBytes = maxByteLength;
  }

  /** The most photos in a call, given `limits.tensor_memory`. */
  sizeWithin(tensorMemory: number): number {
    const fitting = Math.floor((tensorMemory * mostMemoryShare) / this.#photoBytes);
    return Math.max(1, Math.min(this.#most, fitting));
  }

  /** Compares the answers that some photos got alone with those that they get `together`. */
  async trial<Answer>(alone: Answer[], together: () => Promise<Answer[]>): Promise<void> {
    if (this.proven || this.#inTrial || this.#most < 2) return;
    this.#inTrial = true;
    try {
      this.proven = isClose(alone, await together());
    } catch (error) {
      if (!modelFaults.includes(ConchError.from(error).code)) return;
    } finally {
      this.#inTrial = false;
    }
    if (!this.proven && ++this.#failedTrials >= mostTrials) this.#most = 1;
  }
}

/** Whether every photo becomes a tensor of the same size. */
export function hasOneShape({ step, size }: ImageSpec): boolean {
  return step.width === size.width && step.height === size.height;
}

/** Deep equality, but for the rounding that differs between batch sizes on a GPU. */
function isClose(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number')
    return Math.abs(a - b) <= 0.01 * Math.max(1, Math.abs(a));
  if (!(a instanceof Object && b instanceof Object)) return a === b;
  const [ours, theirs] = [Object.values(a), Object.values(b)];
  return ours.length === theirs.length && ours.every((value, at) => isClose(value, theirs[at]));
}

/** A model that says it takes batches may still have been written for one photo. */
export function checkRows(outputs: readonly Tensor[], photos: number): void {
  const odd = outputs.find(({ shape }) => shape[0] !== photos);
  if (!odd) return;
  const message = `It was sent ${photos} photos, but gave ${describeTensor(odd)}.`;
  throw new ConchError('model_mismatch', message);
}

/** Each photo's part of a call's outputs, as it would have come alone. */
export function rowsOf(outputs: Tensor[], photos: number): Tensor[][] {
  if (photos === 1) return [outputs];
  checkRows(outputs, photos);
  return Array.from({ length: photos }, (_, row) =>
    outputs.map((output) => {
      const byteLength = output.data.byteLength / photos;
      const data = sliceStorage(output.data, row * byteLength, byteLength);
      return { ...output, shape: [1, ...output.shape.slice(1)], data };
    }),
  );
}
