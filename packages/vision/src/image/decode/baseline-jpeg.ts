// Most of a photo's CPU is Huffman decoding, which libjpeg-turbo does one symbol at a time. The kernels
// in assembly/image/jpeg do two, and give the very same pixels. They take only the ordinary kind of
// file, and only if it is whole: every other, and every verdict on damage, is left to libjpeg.
import type { Raster } from '../kernels/raster.ts';
import type { Workspace } from '../kernels/workspace.ts';
import type { Size } from '../spec.ts';
import { type Component, type Layout, readLayout } from './baseline-layout.ts';
import type { JpegHeader } from './jpeg-segments.ts';
import { type Shrink, shrinkSize } from './photo.ts';

/** libjpeg widens chroma in another way up to this width. */
const narrowPixels = 4;
/** Before and after each row of samples, for kernels that read and write past its ends. */
const marginBytes = 32;

/** Gives the address of the samples that go with a row of pixels, one for each pixel. */
type Plane = (y: number) => number;

/** Undefined if the file is not for this decoder. Then the workspace may hold anything. */
export function decodeBaselineJpeg(
  file: Buffer,
  header: JpegHeader,
  workspace: Workspace,
  shrink: Shrink,
): Raster | undefined {
  const layout = readLayout(file, header);
  const size = shrinkSize(header, shrink);
  if (!layout || size.width <= narrowPixels) return undefined;
  const [{ across, down }] = layout.components;
  // At this size libjpeg repeats the chroma of 4:2:2, where it otherwise blends it.
  if (shrink === 8 && across > down) return undefined;
  return workspace.reading(file, () => decodeScan(layout, size, 8 / shrink, workspace));
}

/** `side` is the pixels that a block of luma gives, across and down. */
function decodeScan(
  { components, offset, restartInterval }: Layout,
  size: Size,
  side: number,
  workspace: Workspace,
): Raster | undefined {
  const { kernels } = workspace;
  const unit = { width: components[0].across * side, height: components[0].down * side };
  const unitsAcross = Math.ceil(size.width / unit.width);

  kernels.openScan(offset, restartInterval);
  const planes: Plane[] = [];
  for (const [index, component] of components.entries()) {
    // Like libjpeg, a reduced 4:2:0 photo reduces its chroma half as much, so needs no widening.
    const ownSide = index > 0 && unit.height > side && side < 8 ? 2 * side : side;
    planes.push(addPlane(workspace, component, ownSide, unit, size));
    if (!giveCodes(workspace, component, components[index - 1])) return undefined;
  }
  // A grey photo is one whose chroma is neutral throughout.
  const grey = workspace.allocate(size.width);
  workspace.bytes(grey, size.width).fill(128);
  const [luma = () => grey, blue = () => grey, red = () => grey] = planes;

  const pixels = workspace.allocate(size.width * size.height * 3);
  for (let y = 0, unitRows = 0; y < size.height; y++) {
    // A row's chroma is blended with the next row's, so decoding keeps one row ahead.
    while (unitRows * unit.height <= Math.min(y + 1, size.height - 1))
      if (!kernels.decodeUnits(unitsAcross, unitRows++ % 2)) return undefined;
    kernels.toRgb(luma(y), blue(y), red(y), size.width, pixels + y * size.width * 3);
  }
  return kernels.closeScan() ? { ...size, pixels } : undefined;
}

/** Makes room for two rows of units of a component whose blocks give `side` samples. */
function addPlane(
  workspace: Workspace,
  { across, down, steps }: Component,
  side: number,
  unit: Size,
  size: Size,
): Plane {
  const { kernels } = workspace;
  const stride = Math.ceil(size.width / unit.width) * across * side + marginBytes;
  const rows = 2 * down * side;
  const samples = workspace.allocate(rows * stride + marginBytes) + marginBytes;
  kernels.addComponent(workspace.put(steps), across, down, side, samples, stride);

  const rowAt = (row: number): number => samples + (row % rows) * stride;
  if (across * side === unit.width) return rowAt;
  const widened = workspace.allocate(size.width);
  const widen = (near: number, far: number): number => {
    kernels.widenChroma(
      rowAt(near),
      rowAt(far),
      Math.ceil(size.width / 2),
      down * side < unit.height,
      widened,
    );
    return widened;
  };
  if (down * side === unit.height) return (y) => widen(y, y);
  // A row of chroma lies between two of pixels. Each of those leans to the next row on its side.
  const lastRow = (size.height - 1) >> 1;
  return (y) => widen(y >> 1, Math.min(Math.max((y >> 1) + (y % 2 ? 1 : -1), 0), lastRow));
}

/** False if a table is no Huffman code. */
function giveCodes(
  workspace: Workspace,
  { averageCode, detailCode }: Component,
  before: Component | undefined,
): boolean {
  const { kernels } = workspace;
  if (averageCode !== before?.averageCode || detailCode !== before.detailCode)
    return Boolean(kernels.setCodes(workspace.put(averageCode), workspace.put(detailCode)));
  kernels.shareCodes();
  return true;
}
