import { ConchError } from '@conch/core';
import type { TaskContext, UnaryCall } from '@conch/pipeline';
import type { Tensor } from '@conch/tensor';
import { normOf } from '@conch/text/embed';
import { encoderRecipe, photoInput, planImageInput, type Region } from '@conch/vision';
import { blankPhoto } from '../blank-inputs.ts';
import { chooseOutput } from '../outputs.ts';
import { type EncodedPhotos, encodeRows } from '../photo/encoder.ts';
import { photoResult, photoRunner } from '../photo/runner.ts';
import type { Task } from '../task.ts';
import { contract } from './contract.ts';
import { asImageEncoder } from './propose.ts';
import { checkImageVectors, readVectors } from './steps.ts';

type Options = { boxes?: readonly Region[] };

/** For a model whose first dimension is free, and whose server states no limit. */
const defaultBatchSize = 16;

/** Its answer has an embedding for each box, or one for the whole photo. */
const embedImage: Task<typeof contract, number[][], Uint8Array, Options> = {
  contract,

  prepare({ pooling, normalize, ...settings }, model) {
    const input = photoInput(model, 'An image encoder');
    const image = planImageInput(input, encoderRecipe, settings.image);
    const output = chooseOutput(model.outputs, settings.output);
    const takesBatches = image.batched && input.shape[0] === -1;
    const batchSize = takesBatches ? model.maxBatchSize || defaultBatchSize : 1;
    const reading = { pooling, normalize, batched: image.batched };
    checkImageVectors(output, reading);

    const outputs = [{ name: output.name, byteLength: 0 }];
    const read = async (tensors: Tensor[], count: number, context: TaskContext) => {
      const tensor = chooseOutput(tensors, output.name);
      const size = tensor.data.byteLength;
      const vectors = await context.step(readVectors, [tensor, count, reading], size);
      return vectors.map((vector) => Array.from(vector));
    };

    function embedBoxes(
      photo: Uint8Array,
      boxes: readonly Region[],
      context: TaskContext,
    ): UnaryCall<number[][]> {
      let encoded: EncodedPhotos;
      const countFrom = (first: number): number => Math.min(batchSize, boxes.length - first);
      return {
        outputs,
        inputs: {
          byteLength: boxes.length * image.maxByteLength,
          async encode(open) {
            encoded = await encodeRows(context, image, open, [photo], boxes);
            return encoded.rows(0, countFrom(0));
          },
        },
        async decode(response, inferAgain) {
          const embeddings = await read(response.outputs, countFrom(0), context);
          for (let first = batchSize; first < boxes.length; first += batchSize) {
            const { outputs } = await inferAgain(encoded.rows(first, countFrom(first)));
            embeddings.push(...(await read(outputs, countFrom(first), context)));
          }
          return [embeddings];
        },
      };
    }

    const whole = photoRunner<Options, number[][]>(model, {
      image,
      outputs,
      reader: (_, context) => (tensors) => read(tensors, 1, context),
    });
    return {
      ...whole,
      calls: (photos: Uint8Array[], { boxes }, context) =>
        boxes
          ? photos.map((photo, at) => ({ ...embedBoxes(photo, boxes, context), positions: [at] }))
          : whole.calls(photos, {}, context),
    };
  },

  result: ([embedding = []], origin) =>
    photoResult({ embedding, embedding_norm: normOf(embedding) }, origin),

  async trial(model, { photo = blankPhoto(), scope }) {
    const { answers } = await model.run([photo], {}, scope);
    const width = answers[0]?.[0]?.length;
    if (width === 1)
      throw new ConchError(
        'model_mismatch',
        'It gave one number, which is a score and no embedding.',
      );
    return { outcome: `gave a vector of ${width} numbers` };
  },

  propose: { rank: 40, from: asImageEncoder },
};
export default embedImage;
