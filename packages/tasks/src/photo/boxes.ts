import type { InferResponse, Model } from '@conch/backend';
import type { Runner, TaskContext, UnaryCall } from '@conch/pipeline';
import { inlineSize } from '@conch/pipeline/steps';
import { bytesOf, type Storage, type Tensor } from '@conch/tensor';
import type { Placement, Region } from '@conch/vision';
import { encodeRows } from './encoder.ts';
import { type PhotoModel, photoRunner } from './runner.ts';
import { hasOneShape, mostMemoryShare, rowsOf } from './sharing.ts';
import { VerifiedBatches } from './verified-batches.ts';

/** For a model whose first dimension is free, and whose server states no limit. */
const defaultBatchSize = 16;
/** 100 boxes at 224×224 in FP32. More are cut in several passes, each of which decodes the photo. */
const mostSlotBytes = 64 * 1024 * 1024;

export type WithBoxes<Options> = Options & { boxes?: readonly Region[] };

/** Gives an answer for each of a photo's `boxes`, as if it were a photo of its own, or else one for the whole. */
export function boxRunner<Options, Answer>(
  model: Model,
  photoModel: PhotoModel<Options, Answer>,
): Runner<Uint8Array, WithBoxes<Options>, Answer[]> {
  const { outputs, reader } = photoModel;
  // Scaling while decoding would move a box's edges, and by how much would depend on the other boxes.
  const image = { ...photoModel.image, exact: true };
  const isFree = model.inputs.find(({ name }) => name === image.name)?.shape[0] === -1;
  const takesBatches = image.batched && isFree;
  const batches = new VerifiedBatches(takesBatches ? model.maxBatchSize || defaultBatchSize : 1);

  function call(
    photo: Uint8Array,
    boxes: readonly Region[],
    options: Options,
    context: TaskContext,
  ): UnaryCall<Answer[]> {
    const read = reader(options, context);
    const room = Math.min(context.limits.tensor_memory * mostMemoryShare, mostSlotBytes);
    const fitting = hasOneShape(image) ? Math.floor(room / image.maxByteLength) : 1;
    const perPass = Math.min(Math.max(fitting, 1), boxes.length);
    const firstCall = Math.min(batches.size, perPass);
    let open: () => Promise<Storage>;
    const cut = (first: number) =>
      encodeRows(context, image, open, [photo], boxes.slice(first, first + perPass));
    let encoded: Awaited<ReturnType<typeof cut>>;

    return {
      outputs,
      inputs: {
        byteLength: perPass * image.maxByteLength,
        async encode(opener) {
          open = opener;
          encoded = await cut(0);
          return encoded.rows(0, firstCall);
        },
      },
      async decode(response, inferAgain) {
        const answers: Answer[] = [];
        while (answers.length < boxes.length) {
          const first = answers.length % perPass;
          const isFirstCall = answers.length === 0;
          if (first === 0 && !isFirstCall) encoded = await cut(answers.length);
          const left = encoded.placements.length - first;
          const count = isFirstCall ? firstCall : Math.min(batches.size, left);
          const reply: InferResponse = isFirstCall
            ? response
            : await inferAgain(encoded.rows(first, count));
          const alone = async (row: number): Promise<Tensor[]> =>
            (await inferAgain(encoded.rows(first + row, 1))).outputs;
          const rows = await batches.verify(rowsOf(reply.outputs, count), alone);
          for (const [row, own] of rows.entries())
            answers.push(
              await read(own.map(detached), encoded.placements[first + row] as Placement),
            );
        }
        return [answers];
      },
    };
  }

  const whole = photoRunner<Options, Answer[]>(model, {
    image: photoModel.image,
    outputs,
    reader(options, context) {
      const read = reader(options, context);
      return async (tensors, placement) => [await read(tensors, placement)];
    },
  });
  return {
    ...whole,
    calls(photos: Uint8Array[], options, context) {
      const { boxes } = options;
      if (!boxes) return whole.calls(photos, options, context);
      return photos.map((photo, at) => ({
        ...call(photo, boxes, options, context),
        positions: [at],
      }));
    },
  };
}

/** A view that is sent to a worker takes along all that it is a view of, which is every other box. */
function detached(output: Tensor): Tensor {
  if (output.data.byteLength <= inlineSize) return output;
  return { ...output, data: new Uint8Array(bytesOf(output.data)) };
}
