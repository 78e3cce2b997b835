import { ConchError } from '@conch/core';
import { detectFormat } from './decode/format.ts';
import { openPhoto } from './decode/open.ts';
import { DamagedFile, type Photo, type Shrink, shrinkSize } from './decode/photo.ts';
import { orientSize, type UprightView, viewUpright } from './kernels/raster.ts';
import type { Workspace } from './kernels/workspace.ts';
import type { Size } from './spec.ts';
import { withWorkspace } from './thread-workspace.ts';

export interface PhotoLimits {
  /** The operator's bound on a header. Without one, the two below apply. */
  maxPixels: number | undefined;
}

const maxHeldPixels = 100_000_000;
/** For a photo that can be scaled while decoding. It admits a phone's 200 MP, and bounds the time. */
const maxScalablePixels = 250_000_000;

/** A file of any format whose header has been read and found within the limits. */
export interface UprightPhoto {
  size: Size;
  /** Decodes it, shrunk further if it is too large to hold. The pixels last until `use` ends. */
  withPixels<T>(
    shrink: Shrink,
    use: (view: UprightView, workspace: Workspace) => T | Promise<T>,
  ): Promise<T>;
  /**
   * The same in less memory, for a `use` that reads rows from the top down. It may be run on rows
   * that mean nothing, and is then run again unless the file is refused.
   */
  withRows<T>(shrink: Shrink, use: (view: UprightView, workspace: Workspace) => T): Promise<T>;
}

/** `convertRgb` asks for the colours of Pillow's `convert('RGB')`: alpha dropped, and no CMYK profile. */
export async function openUpright(
  photo: Uint8Array,
  limits: PhotoLimits,
  convertRgb = false,
  memo?: Uint8Array,
): Promise<UprightPhoto> {
  const file = Buffer.from(photo.buffer, photo.byteOffset, photo.byteLength);
  const format = detectFormat(file);
  const refuseDamage = (cause: unknown): never => {
    if (!(cause instanceof DamagedFile)) throw cause;
    const message = `The ${format} image of ${file.length} bytes is cut off or damaged: ${cause.message}.`;
    throw new ConchError('invalid_image', message, { cause });
  };

  const opened = await openPhoto(file, format, memo)
    .then((header) => checkSize(header, limits))
    .catch(refuseDamage);
  const decodeWhole = async (workspace: Workspace, shrink: Shrink): Promise<UprightView> => {
    const raster = await opened.decode(workspace, shrink, convertRgb);
    return viewUpright(workspace, raster, opened.orientation);
  };
  return {
    size: orientSize(opened, opened.orientation),
    withPixels: (shrink, use) =>
      withWorkspace(async (workspace) =>
        use(await decodeWhole(workspace, shrinkToHold(opened, shrink, limits)), workspace),
      ).catch(refuseDamage),
    withRows: (wanted, use) =>
      withWorkspace(async (workspace) => {
        const shrink = shrinkToHold(opened, wanted, limits);
        const streamed = opened.stream?.(workspace, shrink, (view) => use(view, workspace));
        return streamed ?? use(await decodeWhole(workspace, shrink), workspace);
      }).catch(refuseDamage),
  };
}

function shrinkToHold(photo: Photo, shrink: Shrink, { maxPixels }: PhotoLimits): Shrink {
  const { width, height } = shrinkSize(photo, shrink);
  return width * height > (maxPixels ?? maxHeldPixels) ? 2 : shrink;
}

function checkSize(header: Photo, limits: PhotoLimits): Photo {
  const { width, height } = header.uncropped ?? header;
  const maxPixels = limits.maxPixels ?? (header.scalable ? maxScalablePixels : maxHeldPixels);
  if (Math.min(header.width, header.height) < 1)
    throw new DamagedFile(`its size is ${header.width}×${header.height}`);
  if (width * height <= maxPixels) return header;
  const [pixels, limit] = [width * height, maxPixels].map((count) => count.toLocaleString('en'));
  throw new ConchError(
    'image_too_large',
    `The image is ${width}×${height}, which is ${pixels} pixels. The limit is ${limit}.`,
  );
}
