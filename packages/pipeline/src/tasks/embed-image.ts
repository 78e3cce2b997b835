import type { EmbedImageSettings } from '@conch/core/settings';
import type { Tensor } from '@conch/tensor';
import { encoderRecipe, photoInput, planImageInput, type Region, wholePhoto } from '@conch/vision';
import type { Run } from '../run.ts';
import { checkImageVectors, readImageVectors } from '../steps/image-vectors.ts';
import { chooseOutput } from './choose-output.ts';
import { cachedByPhoto, feedPhoto, isCheapToRead, type PhotoInput } from './photo.ts';
import { photoGroup } from './photo-group.ts';
import type { Task } from './task.ts';

export type EmbedImageInput = PhotoInput<{ boxes?: readonly Region[] }>;

export interface EmbedImageAnswer {
  /** One for each box, or one for the whole photo. */
  embeddings: number[][];
}

/** For a model whose first dimension is free, and whose server states no limit. */
const defaultBatchSize = 16;

export const embedImage: Task<EmbedImageSettings, EmbedImageInput, EmbedImageAnswer> = {
  prepare(settings, model) {
    const input = photoInput(model, 'An image encoder');
    const image = planImageInput(input, encoderRecipe, settings.image);
    const output = chooseOutput(model.outputs, settings.output);
    const takesBatches = image.batched && input.shape[0] === -1;
    const batchSize = takesBatches ? model.maxBatchSize || defaultBatchSize : 1;
    const reading = {
      pooling: settings.pooling,
      normalize: settings.normalize,
      batched: image.batched,
    };
    checkImageVectors(output, reading);

    const outputs = [{ name: output.name, byteLength: 0 }];
    const read = async (tensors: Tensor[], count: number, run: Run): Promise<number[][]> => {
      const args = [chooseOutput(tensors, output.name), count, reading] as const;
      const vectors = isCheapToRead(tensors)
        ? await run.inline('decode', () => readImageVectors(...args))
        : await run.inWorker('decode', (work) => work('readImageVectors', ...args));
      return vectors.map((vector) => Array.from(vector));
    };

    const byRegion = cachedByPhoto<EmbedImageInput['options'], EmbedImageAnswer>(
      ({ photo, options: { boxes: regions = [wholePhoto] } }, run) =>
        run.exchange({
          ...feedPhoto(run, image, photo, { regions, batchSize }),
          outputs,
          async decode(first, { batches }, inferAgain) {
            const embeddings: number[][] = [];
            for (const [index, batch] of batches.entries()) {
              const response = index === 0 ? first : await inferAgain([batch]);
              const count = Math.min(batchSize, regions.length - embeddings.length);
              embeddings.push(...(await read(response.outputs, count, run)));
            }
            return { embeddings };
          },
        }),
    );
    // Batches embed only whole photos.
    const group = photoGroup<EmbedImageInput['options'], EmbedImageAnswer>(model, {
      image,
      outputs,
      reader: (_, run) => async (tensors) => ({ embeddings: await read(tensors, 1, run) }),
    });
    return Object.assign(byRegion, { group });
  },
};
