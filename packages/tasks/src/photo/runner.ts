import type { InferResponse, Model } from '@conch/backend';
import type { ExpectedOutput, Origin, Runner, TaskContext, UnaryCall } from '@conch/pipeline';
import type { Storage, Tensor } from '@conch/tensor';
import type { ImageSpec, Placement } from '@conch/vision';
import { type EncodedPhotos, encodeRows } from './encoder.ts';
import { CallSharing, checkRows, rowOf } from './sharing.ts';

/** What a model takes, and how its outputs for one whole photo are read. */
interface PhotoModel<Options, Answer> {
  image: ImageSpec;
  outputs: readonly ExpectedOutput[];
  /** False if a call's photos cannot be told apart in its outputs. */
  shareable?: boolean;
  /** Throws at once if the options do not suit the model. */
  reader(
    options: Options,
    context: TaskContext,
  ): (outputs: Tensor[], placement: Placement) => Promise<Answer>;
  /** False for an answer that outputs of zeros would give too, which proves nothing in a trial. */
  isEvidence?(answer: Answer): boolean;
}

/** Runs a task whose answer follows from one photo and the options. */
export function photoRunner<Options, Answer>(
  model: Model,
  {
    image,
    outputs,
    shareable = true,
    reader,
    isEvidence = () => true,
  }: PhotoModel<Options, Answer>,
): Runner<Uint8Array, Options, Answer> {
  const sharing = new CallSharing(model, { ...image, batched: image.batched && shareable });

  function call(
    photos: readonly Uint8Array[],
    options: Options,
    context: TaskContext,
  ): UnaryCall<Answer> {
    const read = reader(options, context);
    const full = photos.length === 1 ? 1 : sharing.sizeWithin(context.limits.tensor_memory);
    // Room for a whole group, so that all groups can reuse each other's slots.
    const room = Math.max(photos.length, full);
    const perCall = sharing.proven && photos.length <= full ? photos.length : 1;
    let open: () => Promise<Storage>;
    let encoded: EncodedPhotos;

    const readRows = async ({ outputs }: InferResponse, first: number, count: number) => {
      if (count > 1) checkRows(outputs, count);
      const answers: Answer[] = [];
      for (let row = 0; row < count; row++) {
        const own = outputs.map((output) => rowOf(output, row, count));
        answers.push(await read(own, encoded.placements[first + row] as Placement));
      }
      return answers;
    };

    return {
      outputs: outputs.map(({ name, byteLength }) => ({ name, byteLength: room * byteLength })),
      inputs: {
        byteLength: room * image.maxByteLength,
        async encode(opener) {
          open = opener;
          encoded = await encodeRows(context, image, open, photos);
          return encoded.rows(0, perCall);
        },
      },
      async decode(response, inferAgain) {
        const answers = await readRows(response, 0, perCall);
        if (perCall === photos.length) return answers;
        for (let row = 1; row < photos.length; row++)
          answers.push(...(await readRows(await inferAgain(encoded.rows(row, 1)), row, 1)));

        const telling = [...answers.keys()].filter((row) => isEvidence(answers[row] as Answer));
        if (telling.length === 0 || full === 1) return answers;
        const filled = <T>(all: readonly T[]): T[] =>
          Array.from({ length: full }, (_, at) => all[telling[at % telling.length] as number] as T);
        await sharing.trial(filled(answers), async () => {
          encoded = await encodeRows(context, image, open, filled(photos));
          return readRows(await inferAgain(encoded.rows(0, full)), 0, full);
        });
        return answers;
      },
    };
  }

  return {
    cacheKey: (photo, options) => [JSON.stringify(options), photo],
    groupSize: (tensorMemory) => sharing.sizeWithin(tensorMemory),
    calls: (photos, options, context) => [call(photos, options, context)],
  };
}

/** What every photo route's reply has, as OpenProcessor's do. */
export function photoResult(fields: object, model: Origin): object {
  return { ...fields, model, status: 'success' };
}
