import type { Size } from '../image/spec.ts';

/** A YOLO head predicts on three grids, finest first. These are their cells' sides, in pixels. */
const strides = [8, 16, 32];

/** The P2 and P6 variants add a finer or a coarser grid. */
const strideSets = [strides, [4, ...strides], [...strides, 64]];

/** Whether an anchor-free head gives this many candidates for an input of this size. */
export function isAnchorCount(length: number, size: Size): boolean {
  return strideSets.some((each) => cellCount(size, each) === length);
}

export function cellCount({ width, height }: Size, gridStrides = strides): number {
  return gridStrides.reduce(
    (count, stride) => count + Math.ceil(width / stride) * Math.ceil(height / stride),
    0,
  );
}

/** Where the cell numbered `index` lies, counting row by row through each grid in turn. */
export function cellAt(index: number, size: Size): { column: number; row: number; stride: number } {
  let rest = index;
  for (const stride of strides) {
    const columns = Math.ceil(size.width / stride);
    const cells = columns * Math.ceil(size.height / stride);
    if (rest < cells) return { column: rest % columns, row: Math.floor(rest / columns), stride };
    rest -= cells;
  }
  throw new RangeError(`A ${size.width}×${size.height} input has no cell ${index}`);
}
