import type { Size } from '../spec.ts';

/** Tightly packed 8-bit RGB in a workspace, as the file stores it. */
export interface Raster extends Size {
  address: number;
}

/** A raster seen upright: pixel (x, y) is at `origin + x * across + y * down`. Nothing is moved. */
export interface UprightView extends Size {
  origin: number;
  across: number;
  down: number;
}

/** EXIF orientations 5 to 8 store the photo on its side. The swap is its own inverse. */
export function orientSize({ width, height }: Size, orientation: number): Size {
  return orientation >= 5 ? { width: height, height: width } : { width, height };
}

export function viewUpright(raster: Raster, orientation: number): UprightView {
  const { width, height } = orientSize(raster, orientation);
  const rowBytes = raster.width * 3;
  const [across, down] = orientation >= 5 ? [rowBytes, 3] : [3, rowBytes];
  const mirrored = [2, 3, 6, 7].includes(orientation);
  const flipped = [3, 4, 7, 8].includes(orientation);
  return {
    width,
    height,
    origin:
      raster.address + (mirrored ? (width - 1) * across : 0) + (flipped ? (height - 1) * down : 0),
    across: mirrored ? -across : across,
    down: flipped ? -down : down,
  };
}
