import type { InferResponse, Model } from '@conch/backend';
import type { ExpectedOutput, Origin, Runner, TaskContext, UnaryCall } from '@conch/pipeline';
import type { Storage, Tensor } from '@conch/tensor';
import type { ImageSpec, Placement, Size } from '@conch/vision';
import { type EncodedPhotos, encodeRows } from './encoder.ts';
import { CallSharing, rowsOf } from './sharing.ts';

/** What a model takes, and how its outputs for one whole photo are read. */
export interface PhotoModel<Options, Answer> {
  image: ImageSpec;
  outputs: readonly ExpectedOutput[];
  /** Inputs beside the photos, for a call with this many of them. */
  extraInputs?(size: Size, photos: number): Tensor[];
  /** False if a call's photos cannot be told apart in its outputs. */
  shareable?: boolean;
  /** Throws at once if the options do not suit the model. */
  reader(
    options: Options,
    context: TaskContext,
  ): (outputs: Tensor[], placement: Placement) => Promise<Answer>;
  /** False for an answer that outputs of zeros would give too, which proves nothing in a trial. */
  isEvidence?(answer: Answer): boolean;
  /** The part of an answer that a trial compares. */
  comparable?(answer: Answer): unknown;
}

export type PhotoRunner<Options, Answer> = Runner<Uint8Array, Options, Answer> & {
  image: ImageSpec;
};

/** Runs a task whose answer follows from one photo and the options. */
export function photoRunner<Options, Answer>(
  model: Model,
  {
    image,
    outputs,
    extraInputs = () => [],
    shareable = true,
    reader,
    isEvidence = () => true,
    comparable = (answer) => answer,
  }: PhotoModel<Options, Answer>,
): PhotoRunner<Options, Answer> {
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

    const inputsOf = (first: number, count: number): Tensor[] => [
      ...encoded.rows(first, count),
      ...extraInputs((encoded.placements[first] as Placement).tensor, count),
    ];
    const readRows = async ({ outputs }: InferResponse, first: number, count: number) => {
      const answers: Answer[] = [];
      for (const [row, own] of rowsOf(outputs, count).entries())
        answers.push(await read(own, encoded.placements[first + row] as Placement));
      return answers;
    };

    return {
      outputs: outputs.map(({ name, byteLength }) => ({ name, byteLength: room * byteLength })),
      inputs: {
        byteLength: room * image.maxByteLength,
        async encode(opener) {
          open = opener;
          encoded = await encodeRows(context, image, open, photos);
          return inputsOf(0, perCall);
        },
      },
      async decode(response, inferAgain) {
        const answers = await readRows(response, 0, perCall);
        if (perCall === photos.length) return answers;
        for (let row = 1; row < photos.length; row++)
          answers.push(...(await readRows(await inferAgain(inputsOf(row, 1)), row, 1)));

        const telling = [...answers.keys()].filter((row) => isEvidence(answers[row] as Answer));
        if (telling.length === 0 || full === 1) return answers;
        const filled = <T>(all: readonly T[]): T[] =>
          Array.from({ length: full }, (_, at) => all[telling[at % telling.length] as number] as T);
        await sharing.trial(filled(answers).map(comparable), async () => {
          encoded = await encodeRows(context, image, open, filled(photos));
          return (await readRows(await inferAgain(inputsOf(0, full)), 0, full)).map(comparable);
        });
        return answers;
      },
    };
  }

  return {
    image,
    cacheKey: (photo, options, { caches }) => (caches ? [JSON.stringify(options), photo] : []),
    groupSize: (tensorMemory) => sharing.sizeWithin(tensorMemory),
    calls: (photos, options, context) => [call(photos, options, context)],
  };
}

/** What every photo route's reply has, as OpenProcessor's do. */
export function photoResult(fields: object, model: Origin): object {
  return { ...fields, model, status: 'success' };
}
