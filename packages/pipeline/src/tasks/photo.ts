// What the tasks that take a photo have in common.
import { type Storage, sliceStorage, type Tensor } from '@conch/tensor';
import { type ImageSpec, type Placement, type Region, wholePhoto } from '@conch/vision';
import type { Run } from '../run.ts';
import type { ExpectedOutput } from '../slot-layout.ts';
import type { Work } from '../workers.ts';

export interface PhotoInput<Options> {
  photo: Uint8Array;
  options: Options;
}

/** What a model takes, and how its outputs for one whole photo are read. */
export interface PhotoModel<Options, Answer> {
  image: ImageSpec;
  outputs: readonly ExpectedOutput[];
  /** Throws at once if the options do not suit the model. */
  reader(options: Options, run: Run): (outputs: Tensor[], placement: Placement) => Promise<Answer>;
}

interface Feeding {
  /** Each becomes a tensor of its own. Several must come out the same size. */
  regions?: readonly Region[];
  batchSize?: number;
}

/** Outputs this small are read in less time than a thread hop takes. */
const inlineBytes = 16 * 1024;

export function isCheapToRead(outputs: readonly Tensor[]): boolean {
  return outputs.every(({ data }) => data.byteLength <= inlineBytes);
}

type PhotoRunner<Options, Answer> = (input: PhotoInput<Options>, run: Run) => Promise<Answer>;

/** Puts the cache in front of a task whose answer follows from the photo and the options. */
export function cachedByPhoto<Options extends object, Answer>(
  runner: PhotoRunner<Options, Answer>,
): PhotoRunner<Options, Answer> {
  return (input, run) => run.cached(cacheInputOf(input), (run) => runner(input, run));
}

/** The model is in the key already, however the caller named it. */
export function cacheInputOf({ photo, options }: PhotoInput<object>): [string, Uint8Array] {
  return [JSON.stringify({ ...options, model: undefined }), photo];
}

/** Answers one whole photo, through the cache. */
export function onePhoto<Options extends object, Answer>({
  image,
  outputs,
  reader,
}: PhotoModel<Options, Answer>): PhotoRunner<Options, Answer> {
  return cachedByPhoto(({ photo, options }, run) => {
    const read = reader(options, run);
    return run.exchange({
      ...feedPhoto(run, image, photo),
      outputs,
      decode: (response, { placement }) => read(response.outputs, placement),
    });
  });
}

/** The first half of an exchange: a worker decodes the photo once, and writes every batch into the slot. */
export function feedPhoto(
  run: Run,
  image: ImageSpec,
  photo: Uint8Array,
  { regions = [wholePhoto], batchSize = 1 }: Feeding = {},
) {
  return {
    inputBytes: regions.length * image.maxByteLength,
    async encode(work: Work, target: Storage) {
      const limits = { maxPixels: run.limits.pixels };
      const encoded = await work('encodeRegions', photo, regions, image, target, limits);
      const { shape, byteLength, placement } = encoded[0] as (typeof encoded)[number];
      const batches: Tensor[] = [];
      for (let first = 0; first < regions.length; first += batchSize) {
        const count = Math.min(batchSize, regions.length - first);
        batches.push({
          name: image.name,
          datatype: image.datatype,
          shape: image.batched ? [count, ...shape.slice(1)] : shape,
          data: sliceStorage(target, first * byteLength, count * byteLength),
        });
      }
      return { inputs: batches.slice(0, 1), batches, placement };
    },
  };
}
