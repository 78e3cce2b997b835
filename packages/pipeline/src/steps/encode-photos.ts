import { type Storage, sliceStorage } from '@conch/tensor';
import type { ImageSpec } from '@conch/vision';
import { type EncodedImage, encodeImage } from '@conch/vision/pixels';

/** Writes a tensor for each photo, end to end. The model's input must have a fixed size. */
export async function encodePhotos(
  photos: readonly Uint8Array[],
  spec: ImageSpec,
  target: Storage,
  limits: { maxPixels: number | undefined },
): Promise<EncodedImage[]> {
  const encoded: EncodedImage[] = [];
  for (const [index, photo] of photos.entries()) {
    const place = sliceStorage(target, index * spec.maxByteLength, spec.maxByteLength);
    encoded.push(await encodeImage(photo, spec, place, limits));
  }
  return encoded;
}
