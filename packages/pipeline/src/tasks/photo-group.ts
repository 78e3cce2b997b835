import type { Model } from '@conch/backend';
import { ConchError, type ErrorCode } from '@conch/core';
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
/** A score on the threshold can fail one trial of a sound model, so a few are allowed. */
const mostTrials = 3;
/** Errors that count as a failed trial. A timeout or an outage says nothing about batches. */
const modelFaults: readonly ErrorCode[] = ['model_mismatch', 'backend_error', 'invalid_tensor'];

/**
 * Sends several photos in one call, which spares both Conch and the server most of what each further
 * call costs. Undefined unless the server batches the model, and all photos become tensors of one size.
 *
 * Some exports answer only the first photo of a call and give zeros for the rest. So photos go singly
 * until a trial shows that every position of a full call gets the answer that it gets alone.
 * `isEvidence` is false for an answer that zeros would give too.
 */
export function photoGroup<Options extends object, Answer>(
  { maxBatchSize = 0 }: Model,
  { image, outputs, reader }: PhotoModel<Options, Answer>,
  isEvidence: (answer: Answer) => boolean = () => true,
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
    // `most` may have dropped while these photos waited.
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

  let [proven, inTrial, failedTrials] = [false, false, 0];

  /** Fills one call with photos whose lone answers are known, and compares. */
  const runTrial = async (known: { input: PhotoInput<Options>; answer: Answer }[], run: Run) => {
    const size = sizeWithin(run.limits.tensor_memory);
    const trial = Array.from({ length: size }, () => known)
      .flat()
      .slice(0, size);
    inTrial = true;
    try {
      const answers = await send(
        trial.map(({ input }) => input),
        run,
      );
      proven = trial.every(({ answer }, position) => isClose(answer, answers[position]));
    } catch (error) {
      if (!modelFaults.includes(ConchError.from(error).code)) return;
    } finally {
      inTrial = false;
    }
    if (!proven && ++failedTrials >= mostTrials) most = 1;
  };

  const answerAll = async (inputs: PhotoInput<Options>[], run: Run): Promise<Answer[]> => {
    if (proven) return send(inputs, run);
    const alone = [];
    for (const input of inputs)
      alone.push({ input, answer: (await send([input], run))[0] as Answer });
    const known = alone.filter(({ answer }) => isEvidence(answer));
    if (known.length > 0 && !proven && !inTrial && most > 1) await runTrial(known, run);
    return alone.map(({ answer }) => answer);
  };

  return {
    sizeWithin,
    run: (inputs, run) =>
      run.cachedEach(inputs.map(cacheInputOf), (positions, run) =>
        answerAll(
          positions.map((position) => inputs[position] as PhotoInput<Options>),
          run,
        ),
      ),
  };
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

/** One photo's part of an output, as it would have come alone. */
export function rowOf(output: Tensor, row: number, rows: number): Tensor {
  if (rows === 1) return output;
  const byteLength = output.data.byteLength / rows;
  const data = sliceStorage(output.data, row * byteLength, byteLength);
  return { ...output, shape: [1, ...output.shape.slice(1)], data };
}
