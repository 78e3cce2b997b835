import type { TaskContext } from '@conch/pipeline';
import { type Storage, sliceStorage, type Tensor } from '@conch/tensor';
import { type ImageSpec, type Placement, type Region, wholePhoto } from '@conch/vision';
import { memoOf } from './memos.ts';
import { encodePhotos } from './steps.ts';

/** Photos in a slot, as rows of the model's input. */
export interface EncodedPhotos {
  placements: Placement[];
  /** The input of a call that takes these rows. */
  rows(first: number, count: number): Tensor[];
}

/** A worker decodes each photo once, and writes a row for each of its regions. */
export async function encodeRows(
  context: TaskContext,
  image: ImageSpec,
  open: () => Promise<Storage>,
  photos: readonly Uint8Array[],
  regions: readonly Region[] = [wholePhoto],
): Promise<EncodedPhotos> {
  const limits = { maxPixels: context.limits.pixels };
  const encoded = await context.step(
    encodePhotos,
    async () => [photos, regions, image, await open(), limits, photos.map(memoOf)] as const,
  );
  const target = await open();
  const { shape, byteLength } = encoded[0] as (typeof encoded)[number];
  return {
    placements: encoded.map(({ placement }) => placement),
    rows: (first, count) => [
      {
        name: image.name,
        datatype: image.datatype,
        shape: image.batched ? [count, ...shape.slice(1)] : shape,
        data: sliceStorage(target, first * byteLength, count * byteLength),
      },
    ],
  };
}
