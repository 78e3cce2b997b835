import type { Size } from '../spec.ts';
import { createSampler, type Filter, type Sampler } from './filters.ts';
import type { RowSource, UprightView } from './raster.ts';
import { resizeRows } from './resize.ts';
import type { Workspace } from './workspace.ts';

/** Only a sliver of a photo shrinks by more, and its weights would take more memory than it does. */
const maxShrink = 256;

/**
 * As `resizeRows`, but giving Pillow's pixels. Without a `filter` they are those of its bilinear one
 * before Pillow 13, which always ran the horizontal pass first.
 */
export function antialiasRows(
  workspace: Workspace,
  view: UprightView,
  size: Size,
  first: number,
  count: number,
  filter: Filter | undefined,
): RowSource {
  if (Math.max(view.width / size.width, view.height / size.height) > maxShrink) {
    return resizeRows(workspace, view, size, first, count);
  }

  const columns = createSampler(filter ?? 'bilinear', view.width, size.width);
  const rows = createSampler(filter ?? 'bilinear', view.height, size.height);
  // Each pass rounds to 8 bits, so their order changes the result. This is Pillow's rule.
  const verticalFirst =
    filter && view.height - size.height > Math.max(2 * (view.width - size.width), 0);
  // A crop needs only these of the photo's columns.
  const from = columns.spanOf(first).start;
  const { start, length } = columns.spanOf(first + count - 1);
  const width = start + length - from;
  const taps = writeTaps(workspace, columns, first, count);
  const { filterRow, packRow } = workspace.kernels;
  const pack: RowWriter = (y, out) =>
    packRow(view.rowAt(y) + from * view.across, view.across, width, out);

  if (verticalFirst) {
    const shortened = verticalPass(workspace, pack, rows, width);
    const out = workspace.allocate(count * 3);
    return (y) => {
      filterRow(shortened(y), taps, count, out);
      return out;
    };
  }

  const packed = workspace.allocate(width * 3);
  const narrowed: RowWriter = (y, out) => {
    if (view.across !== 3) pack(y, packed);
    filterRow(view.across === 3 ? view.rowAt(y) + from * 3 : packed, taps, count, out);
  };
  return verticalPass(workspace, narrowed, rows, count);
}

type RowWriter = (y: number, out: number) => void;

/** The taps of `filterRow` in assembly/image/antialias.ts, for a row that starts where its first span does. */
function writeTaps(workspace: Workspace, columns: Sampler, first: number, count: number): number {
  const byteLength = count * (8 + 16 * Math.ceil(columns.maxLength / 4));
  const address = workspace.allocate(byteLength);
  const taps = workspace.view(address, byteLength);
  const from = columns.spanOf(first).start;
  for (let x = 0, at = 0; x < count; x++) {
    const { start, length, weights } = columns.spanOf(first + x);
    const groups = (length + 3) >> 2;
    taps.setInt32(at, (start - from) * 3, true);
    taps.setInt32(at + 4, groups, true);
    at += 8;
    for (let index = 0; index < 4 * groups; index++) {
      // The pixels that fill up the last group count for nothing.
      const weight = index < length ? (weights[index] as number) : 0;
      taps.setInt16(at, weight >> 8, true);
      taps.setInt16(at + 8, weight & 255, true);
      at += index % 4 === 3 ? 10 : 2;
    }
  }
  return address;
}

function verticalPass(
  workspace: Workspace,
  writeRow: RowWriter,
  rows: Sampler,
  width: number,
): RowSource {
  // Each source row is kept for as long as a later output row may need it.
  const depth = rows.maxLength;
  const slots = Array.from({ length: depth }, () => workspace.allocate(width * 3));
  const held = slots.map(() => -1);
  const address = workspace.allocate(depth * 8);
  const out = workspace.allocate(width * 3);
  let taps: Int32Array = new Int32Array(0);

  return (y) => {
    const { start, length, weights } = rows.spanOf(y);
    for (let row = start; row < start + length; row++) {
      if (held[row % depth] !== row) writeRow(row, slots[row % depth] as number);
      held[row % depth] = row;
    }
    // A view is empty once memory has grown.
    if (taps.length === 0)
      taps = new Int32Array(workspace.bytes(address, 0).buffer, address, depth * 2);
    for (let index = 0; index < length; index++) {
      taps[2 * index] = slots[(start + index) % depth] as number;
      taps[2 * index + 1] = weights[index] as number;
    }
    workspace.kernels.filterColumns(address, length, width * 3, out);
    return out;
  };
}
