import type { Model } from '@conch/backend';
import { ConchError } from '@conch/core';
import { describeTensor, sliceStorage, type Tensor } from '@conch/tensor';
import type { Run } from '../run.ts';
import { cacheInputOf, type PhotoInput, type PhotoModel } from './photo.ts';
import type { Group } from './task.ts';

/** Few, since a worker takes them in one go while interactive callers may be waiting. */
const mostPhotos = 4;
/** Two FP32 tensors of 640×640. Larger slots would crowd a small /dev/shm. */
const mostInputBytes = 10 * 1024 * 1024;
/** Of `limits.tensor_memory`. The rest is for outputs, other calls and interactive callers. */
const mostMemoryShare = 1 / 4;

/**
 * Sends several photos in one call, which spares both Conch and the server most of what each further
 * call costs. Undefined unless the server batches the model, and all photos become tensors of one size.
 */
export function photoGroup<Options extends object, Answer>(
  { maxBatchSize = 0 }: Model,
  { image, outputs, reader }: PhotoModel<Options, Answer>,
): Group<PhotoInput<Options>, Answer> | undefined {
  let most = Math.min(maxBatchSize, mostPhotos, Math.floor(mostInputBytes / image.maxByteLength));
  const fixed = image.step.width === image.size.width && image.step.height === image.size.height;
  if (most < 2 || !fixed || !image.batched) return undefined;

  const sizeWithin = (tensorMemory: number): number => {
    const fitting = Math.floor((tensorMemory * mostMemoryShare) / image.maxByteLength);
    return Math.max(1, Math.min(most, fitting));
  };

  const send = (inputs: readonly PhotoInput<Options>[], run: Run): Promise<Answer[]> => {
    const readers = inputs.map(({ options }) => reader(options, run));
    // `most` may have dropped while these photos were looked up in the cache.
    const size = Math.max(inputs.length, sizeWithin(run.limits.tensor_memory));
    return run.exchange({
      // Room for a whole group, so that all groups can reuse each other's slots.
      inputBytes: size * image.maxByteLength,
      outputs: outputs.map(({ name, byteLength }) => ({ name, byteLength: size * byteLength })),
      async encode(work, target) {
        const photos = inputs.map(({ photo }) => photo);
        const limits = { maxPixels: run.limits.pixels };
        const encoded = await work('encodePhotos', photos, image, target, limits);
        const shape = [photos.length, ...(encoded[0]?.shape.slice(1) ?? [])];
        const data = sliceStorage(target, 0, photos.length * image.maxByteLength);
        return { inputs: [{ name: image.name, datatype: image.datatype, shape, data }], encoded };
      },
      async decode(response, { encoded }) {
        if (inputs.length > 1) checkRows(response.outputs, inputs.length);
        const answers: Answer[] = [];
        for (const [row, read] of readers.entries()) {
          const own = response.outputs.map((output) => rowOf(output, row, inputs.length));
          answers.push(await read(own, (encoded[row] as (typeof encoded)[number]).placement));
        }
        return answers;
      },
    });
  };

  const checkRows = (tensors: readonly Tensor[], photos: number): void => {
    const odd = tensors.find(({ shape }) => shape[0] !== photos);
    if (!odd) return;
    // A model that says it takes batches may still have been written for one photo.
    most = 1;
    const message = `It was sent ${photos} photos, but gave ${describeTensor(odd)}.`;
    throw new ConchError('model_mismatch', message);
  };

  return {
    sizeWithin,
    run: (inputs, run) =>
      run.cachedEach(inputs.map(cacheInputOf), (positions, run) =>
        send(
          positions.map((position) => inputs[position] as PhotoInput<Options>),
          run,
        ),
      ),
  };
}

/** One photo's part of an output, as it would have come alone. */
function rowOf(output: Tensor, row: number, rows: number): Tensor {
  if (rows === 1) return output;
  const byteLength = output.data.byteLength / rows;
  const data = sliceStorage(output.data, row * byteLength, byteLength);
  return { ...output, shape: [1, ...output.shape.slice(1)], data };
}
