// Most of a photo's CPU is Huffman decoding, which libjpeg-turbo does one symbol at a time. The kernels
// in assembly/image/jpeg do two, and give the same pixels. They take only the ordinary kind of
// file, and only if it is whole: every other, and every verdict on damage, is left to libjpeg.
import type { Raster, UprightView } from '../kernels/raster.ts';
import type { Workspace } from '../kernels/workspace.ts';
import type { Size } from '../spec.ts';
import { type Component, type Layout, readLayout } from './baseline-layout.ts';
import type { JpegHeader } from './jpeg-segments.ts';
import { type Shrink, shrinkSize } from './photo.ts';

/** libjpeg upsamples chroma in another way up to this width. */
const narrowPixels = 4;
/** Before and after each row of samples, for kernels that read and write past its ends. */
const marginBytes = 32;

/** Gives the address of the samples that go with a row of pixels, one for each pixel. */
type Plane = (y: number) => number;

/** A scan whose rows are decoded as they are asked for. */
interface Scan {
  /** Rows must come in order, but may repeat or be skipped. In a damaged file, it leaves `out` as it was. */
  writeRow(y: number, out: number): void;
  /** Decodes whatever is left, and says whether the file was whole. */
  finish(): boolean;
}

type Request = [file: Buffer, header: JpegHeader, workspace: Workspace, shrink: Shrink];

/** Undefined if the file is not for this decoder. Then the workspace may hold anything. */
export function decodeBaselineJpeg(...request: Request): Raster | undefined {
  const [, , workspace] = request;
  return withScan(request, (scan, size) => {
    const pixels = workspace.allocate(size.width * size.height * 3);
    for (let y = 0; y < size.height; y++) scan.writeRow(y, pixels + y * size.width * 3);
    return { ...size, pixels };
  });
}

/**
 * The same pixels for a `use` that reads them from the top down, so that the photo is never held whole.
 * If this gives undefined, `use` may have run on rows that mean nothing.
 */
export function streamBaselineJpeg<T>(
  request: Request,
  use: (view: UprightView) => T,
): T | undefined {
  const [, , workspace] = request;
  return withScan(request, (scan, size) => {
    const row = workspace.allocate(size.width * 3);
    const rowAt = (y: number): number => {
      scan.writeRow(y, row);
      return row;
    };
    return use({ ...size, across: 3, rowAt });
  });
}

function withScan<T>(
  [file, header, workspace, shrink]: Request,
  use: (scan: Scan, size: Size) => T,
): T | undefined {
  const layout = readLayout(file, header);
  const size = shrinkSize(header, shrink);
  if (!layout || size.width <= narrowPixels) return undefined;
  const [{ h, v }] = layout.components;
  // At this size libjpeg repeats the chroma of 4:2:2, where it otherwise blends it.
  if (shrink === 8 && h > v) return undefined;
  return workspace.reading(file, () => {
    const scan = openScan(layout, size, 8 / shrink, workspace);
    if (!scan) return undefined;
    const result = use(scan, size);
    return scan.finish() ? result : undefined;
  });
}

/** `side` is the side of a luma block after the scaled IDCT. */
function openScan(
  { components, offset, restartInterval }: Layout,
  size: Size,
  side: number,
  workspace: Workspace,
): Scan | undefined {
  const { kernels } = workspace;
  const mcu = { width: components[0].h * side, height: components[0].v * side };
  const mcusPerRow = Math.ceil(size.width / mcu.width);

  kernels.openScan(offset, restartInterval);
  const planes: Plane[] = [];
  for (const [index, component] of components.entries()) {
    // Like libjpeg, a scaled 4:2:0 photo scales its chroma half as much, and so needs no upsampling.
    const ownSide = index > 0 && mcu.height > side && side < 8 ? 2 * side : side;
    planes.push(addPlane(workspace, component, ownSide, mcu, size));
    if (!loadHuffmanTables(workspace, component, components[index - 1])) return undefined;
  }
  // A grey photo is one whose chroma is neutral throughout.
  const grey = workspace.allocate(size.width);
  workspace.bytes(grey, size.width).fill(128);
  const [luma = () => grey, cb = () => grey, cr = () => grey] = planes;

  let mcuRows = 0;
  let lastRow = 0;
  let whole = true;
  const decodeThrough = (y: number): boolean => {
    while (whole && mcuRows * mcu.height <= Math.min(y, size.height - 1))
      whole = kernels.decodeMcuRow(mcusPerRow, mcuRows++ % 2) === 1;
    return whole;
  };
  return {
    writeRow(y, out) {
      if (y < lastRow) throw new RangeError(`Row ${y} of a JPEG was read after row ${lastRow}`);
      lastRow = y;
      // A row's chroma is blended with the next row's, so decoding keeps one row ahead.
      if (decodeThrough(y + 1)) kernels.yccToRgb(luma(y), cb(y), cr(y), size.width, out);
    },
    finish: () => decodeThrough(size.height) && kernels.closeScan() === 1,
  };
}

/** Makes room for two MCU rows of a component whose blocks give `side` samples. */
function addPlane(
  workspace: Workspace,
  { h, v, quant }: Component,
  side: number,
  mcu: Size,
  size: Size,
): Plane {
  const { kernels } = workspace;
  const stride = Math.ceil(size.width / mcu.width) * h * side + marginBytes;
  const rows = 2 * v * side;
  const samples = workspace.allocate(rows * stride + marginBytes) + marginBytes;
  kernels.addComponent(workspace.put(quant), h, v, side, samples, stride);

  const rowAt = (row: number): number => samples + (row % rows) * stride;
  if (h * side === mcu.width) return rowAt;
  const upsampled = workspace.allocate(size.width);
  const upsample = (near: number, far: number): number => {
    kernels.upsampleChroma(
      rowAt(near),
      rowAt(far),
      Math.ceil(size.width / 2),
      v * side < mcu.height,
      upsampled,
    );
    return upsampled;
  };
  if (v * side === mcu.height) return (y) => upsample(y, y);
  // A chroma row lies between two luma rows, and each blends it with the chroma row on its own side.
  const lastRow = (size.height - 1) >> 1;
  return (y) => upsample(y >> 1, Math.min(Math.max((y >> 1) + (y % 2 ? 1 : -1), 0), lastRow));
}

/** False if a Huffman table is invalid. */
function loadHuffmanTables(
  workspace: Workspace,
  { dcTable, acTable }: Component,
  before: Component | undefined,
): boolean {
  const { kernels } = workspace;
  if (dcTable !== before?.dcTable || acTable !== before.acTable)
    return Boolean(kernels.setHuffmanTables(workspace.put(dcTable), workspace.put(acTable)));
  kernels.shareHuffmanTables();
  return true;
}
