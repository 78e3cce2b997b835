import type { Size } from '../spec.ts';
import type { Workspace } from './workspace.ts';

/** Tightly packed 8-bit RGB, as the file stores it. */
export interface Raster extends Size {
  /** An address in the workspace, or the buffer of a decoder that cannot write there. */
  pixels: number | Uint8Array;
}

/** Gives the address of a row of RGB, which lasts until the next call. */
export type RowSource = (y: number) => number;

/** A raster seen upright: pixel (x, y) is at `rowAt(y) + x * across`. */
export interface UprightView extends Size {
  rowAt: RowSource;
  across: number;
}

/** EXIF orientations 5 to 8 store the photo on its side. The swap is its own inverse. */
export function orientSize({ width, height }: Size, orientation: number): Size {
  return orientation >= 5 ? { width: height, height: width } : { width, height };
}

/** Turning and mirroring move no pixels: they only change the strides. */
export function viewUpright(
  workspace: Workspace,
  raster: Raster,
  orientation: number,
): UprightView {
  const { width, height } = orientSize(raster, orientation);
  const rowBytes = raster.width * 3;
  const [xStep, yStep] = orientation >= 5 ? [rowBytes, 3] : [3, rowBytes];
  const across = [2, 3, 6, 7].includes(orientation) ? -xStep : xStep;
  const down = [3, 4, 7, 8].includes(orientation) ? -yStep : yStep;
  const origin = (across < 0 ? (width - 1) * xStep : 0) + (down < 0 ? (height - 1) * yStep : 0);

  const { pixels } = raster;
  if (typeof pixels === 'number') {
    return { width, height, across, rowAt: (y) => pixels + origin + y * down };
  }

  // Copying in only the row at hand spares a large photo a second copy of itself.
  const address = workspace.allocate(width * 3);
  const rowAt: RowSource = (y) => {
    copyRow(pixels, origin + y * down, across, workspace.bytes(address, width * 3));
    return address;
  };
  return { width, height, across: 3, rowAt };
}

function copyRow(pixels: Uint8Array, start: number, across: number, row: Uint8Array): void {
  if (across === 3) {
    row.set(pixels.subarray(start, start + row.length));
    return;
  }
  for (let from = start, to = 0; to < row.length; from += across, to += 3) {
    row[to] = pixels[from] as number;
    row[to + 1] = pixels[from + 1] as number;
    row[to + 2] = pixels[from + 2] as number;
  }
}
