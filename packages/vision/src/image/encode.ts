import { ConchError } from '@conch/core';
import { rawByteLength, type Storage } from '@conch/tensor';
import { detectFormat } from './decode/format.ts';
import { openPhoto } from './decode/open.ts';
import { DamagedFile, type Shrink } from './decode/photo.ts';
import { orientSize, viewUpright } from './kernels/raster.ts';
import { writeTensor } from './kernels/write-tensor.ts';
import { type Placement, placeImage } from './placement.ts';
import { type ImageSpec, imageShape, type Size } from './spec.ts';
import { withWorkspace } from './thread-workspace.ts';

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
  options: { maxPixels: number },
): Promise<EncodedImage> {
  const file = Buffer.from(photo.buffer, photo.byteOffset, photo.byteLength);
  const format = detectFormat(file);
  try {
    const opened = await openPhoto(file, format);
    checkSize(opened, options.maxPixels);
    const placement = placeImage(orientSize(opened, opened.orientation), spec);
    await withWorkspace(async (workspace) => {
      const raster = await opened.decode(workspace, spec.exact ? 1 : shrinkFor(placement));
      const view = viewUpright(workspace, raster, opened.orientation);
      writeTensor(workspace, view, spec, placement, target);
    });
    const shape = imageShape(spec, placement.tensor);
    return { shape, byteLength: rawByteLength({ datatype: spec.datatype, shape }), placement };
  } catch (cause) {
    if (!(cause instanceof DamagedFile)) throw cause;
    const message = `The ${format} image of ${file.length} bytes is cut off or damaged: ${cause.message}.`;
    throw new ConchError('invalid_image', message, { cause });
  }
}

function checkSize({ width, height }: Size, maxPixels: number): void {
  if (width < 1 || height < 1) throw new DamagedFile(`its size is ${width}×${height}`);
  if (width * height <= maxPixels) return;
  const [pixels, limit] = [width * height, maxPixels].map((count) => count.toLocaleString('en'));
  throw new ConchError(
    'image_too_large',
    `The image is ${width}×${height}, which is ${pixels} pixels. The limit is ${limit}.`,
  );
}

/** The smallest reduced mode that still has a pixel for every pixel of the tensor. */
function shrinkFor({ image, resized }: Placement): Shrink {
  const room = Math.min(image.width / resized.width, image.height / resized.height);
  return ([8, 4, 2] as const).find((shrink) => shrink <= room) ?? 1;
}
