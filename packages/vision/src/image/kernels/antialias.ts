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
  if (!verticalFirst) {
    return verticalPass(
      workspace,
      horizontalPass(workspace, view, columns, first, count),
      rows,
      count,
    );
  }

  // The vertical pass reads packed rows, which a turned photo does not have.
  const unchanged = createSampler('nearest', view.width, view.width);
  const packed = horizontalPass(workspace, view, unchanged, 0, view.width);
  const shortened = { rowAt: verticalPass(workspace, packed, rows, view.width), across: 3 };
  const writeRow = horizontalPass(workspace, shortened, columns, first, count);
  const out = workspace.allocate(count * 3);
  return (y) => {
    writeRow(y, out);
    return out;
  };
}

type RowWriter = (y: number, out: number) => void;

function horizontalPass(
  workspace: Workspace,
  { rowAt, across }: Pick<UprightView, 'rowAt' | 'across'>,
  columns: Sampler,
  first: number,
  count: number,
): RowWriter {
  const taps: number[] = [];
  for (let x = first; x < first + count; x++) {
    const { start, weights } = columns.spanOf(x);
    taps.push(start * across, weights.length, ...weights);
  }
  const address = workspace.put(new Uint8Array(Int32Array.from(taps).buffer));
  return (y, out) => workspace.kernels.filterRow(rowAt(y), across, address, count, out);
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

  return (y) => {
    const { start, weights } = rows.spanOf(y);
    const taps = workspace.view(address, depth * 8);
    weights.forEach((weight, index) => {
      const row = start + index;
      const slot = slots[row % depth] as number;
      if (held[row % depth] !== row) writeRow(row, slot);
      held[row % depth] = row;
      taps.setUint32(index * 8, slot, true);
      taps.setInt32(index * 8 + 4, weight, true);
    });
    workspace.kernels.filterColumns(address, weights.length, width * 3, out);
    return out;
  };
}
