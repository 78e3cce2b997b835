import { type Storage, sliceStorage } from '@conch/tensor';
import { type ImageSpec, wholePhoto } from '@conch/vision';
import { encodeRegions } from '@conch/vision/pixels';

/** Writes a tensor for each photo, end to end. The model's input must have a fixed size. */
export async function encodePhotos(
  photos: readonly Uint8Array[],
  spec: ImageSpec,
  target: Storage,
  limits: { maxPixels: number },
): ReturnType<typeof encodeRegions> {
  const encoded = [];
  for (const [index, photo] of photos.entries()) {
    const place = sliceStorage(target, index * spec.maxByteLength, spec.maxByteLength);
    encoded.push(...(await encodeRegions(photo, [wholePhoto], spec, place, limits)));
  }
  return encoded;
}
