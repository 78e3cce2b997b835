import { ConchError } from '@conch/core';
import { rawByteLength, type Storage, sliceStorage } from '@conch/tensor';
import type { Shrink } from './decode/photo.ts';
import type { UprightView } from './kernels/raster.ts';
import type { Workspace } from './kernels/workspace.ts';
import { writeTensor } from './kernels/write-tensor.ts';
import { type Placement, placeImage } from './placement.ts';
import { pixelsOf, type Region, viewRegion, wholePhoto } from './region.ts';
import { type ImageSpec, imageShape } from './spec.ts';
import { openUpright, type PhotoLimits } from './upright-photo.ts';

export interface EncodedImage {
  shape: number[];
  byteLength: number;
  placement: Placement;
}

/** Writes a photo's tensor at the start of `target`, whatever that held before. */
export async function encodeImage(
  photo: Uint8Array,
  spec: ImageSpec,
  target: Storage,
  limits: PhotoLimits,
): Promise<EncodedImage> {
  const [encoded] = await encodeRegions(photo, [wholePhoto], spec, target, limits);
  return encoded as EncodedImage;
}

/**
 * Decodes a photo once, and writes a tensor for each region, end to end, as if it were a photo of its own.
 * Calls for one photo may share a `memo`, the memory of a `PixelMemo`.
 */
export async function encodeRegions(
  photo: Uint8Array,
  regions: readonly Region[],
  spec: ImageSpec,
  target: Storage,
  limits: PhotoLimits,
  memo?: Uint8Array,
): Promise<EncodedImage[]> {
  const upright = await openUpright(photo, limits, spec.convert_rgb, memo);
  const parts = regions.map((region) => {
    const { width, height } = pixelsOf(region, upright.size);
    return { region, placement: placeImage({ width, height }, spec) };
  });
  if (spec.fit === 'none' && regions.length > 1) {
    const cause =
      'The model is fed with fit: none, so several boxes cannot share one tensor shape.';
    throw new ConchError('model_mismatch', cause);
  }
  const shrink = spec.exact ? 1 : shrinkFor(parts.map(({ placement }) => placement));

  const write = (view: UprightView, workspace: Workspace): EncodedImage[] => {
    let position = 0;
    return parts.map(({ region, placement }) => {
      const shape = imageShape(spec, placement.tensor);
      const byteLength = rawByteLength({ datatype: spec.datatype, shape });
      const place = sliceStorage(target, position, byteLength);
      workspace.borrow(() =>
        writeTensor(workspace, viewRegion(view, region), spec, placement, place),
      );
      position += byteLength;
      return { shape, byteLength, placement };
    });
  };
  return regions.length === 1 ? upright.withRows(shrink, write) : upright.withPixels(shrink, write);
}

/** The smallest reduced mode that still has a pixel for every pixel of every tensor. */
function shrinkFor(placements: readonly Placement[]): Shrink {
  const room = Math.min(
    ...placements.flatMap(({ image, resized }) => [
      image.width / resized.width,
      image.height / resized.height,
    ]),
  );
  return ([8, 4, 2] as const).find((shrink) => shrink <= room) ?? 1;
}
