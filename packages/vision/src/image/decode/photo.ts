import type { Raster, UprightView } from '../kernels/raster.ts';
import type { Workspace } from '../kernels/workspace.ts';
import type { Size } from '../spec.ts';

/** The fractions of its size at which a JPEG can be decoded. */
export type Shrink = 1 | 2 | 4 | 8;

/** A file whose header has been read. Its size is as stored, before orientation. */
export interface Photo extends Size {
  /** As in EXIF, from 1 to 8. */
  orientation: number;
  /** What is decoded, where the file then crops it. */
  uncropped?: Size;
  /** Whether `shrink` also shrinks the memory that decoding takes. */
  scalable?: boolean;
  /** Only JPEG uses `shrink`. */
  decode(workspace: Workspace, shrink: Shrink, convertRgb?: boolean): Raster | Promise<Raster>;
  /** Decodes rows as `use` reads them, from the top down. If it gives undefined, `decode` must be used. */
  stream?<T>(workspace: Workspace, shrink: Shrink, use: (view: UprightView) => T): T | undefined;
}

/** A decoder found the file invalid, so the caller gets 400 rather than 500. */
export class DamagedFile extends Error {
  static cutOff(): DamagedFile {
    return new DamagedFile('it is cut off before the picture ends');
  }
}

export function shrinkSize({ width, height }: Size, shrink: Shrink): Size {
  return { width: Math.ceil(width / shrink), height: Math.ceil(height / shrink) };
}
