import type { Size } from '../spec.ts';
import type { RowSource, UprightView } from './raster.ts';
import { resizeRows } from './resize.ts';
import type { Workspace } from './workspace.ts';

const fullWeight = 2 ** 22;

/** Only a sliver of a photo shrinks by more, and its weights would take more memory than it does. */
const maxShrink = 256;

/** As `resizeRows`, but every pixel of a shrinking photo counts towards the result. */
export function antialiasRows(
  workspace: Workspace,
  view: UprightView,
  size: Size,
  first: number,
  count: number,
): RowSource {
  if (Math.max(view.width / size.width, view.height / size.height) > maxShrink) {
    return resizeRows(workspace, view, size, first, count);
  }

  const { filterRow, filterColumns } = workspace.kernels;
  const rowTaps = writeRowTaps(workspace, view, size.width, first, count);
  // Each filtered row is kept for as long as a later one may need it.
  const depth = 2 * Math.ceil(view.height / size.height) + 1;
  const slots = Array.from({ length: depth }, () => workspace.allocate(count * 3));
  const held = slots.map(() => -1);
  const columnTaps = workspace.allocate(depth * 8);
  const out = workspace.allocate(count * 3);

  return (y) => {
    const { start, weights } = spanOf(y, view.height, size.height);
    const taps = workspace.view(columnTaps, depth * 8);
    weights.forEach((weight, index) => {
      const row = start + index;
      const slot = slots[row % depth] as number;
      if (held[row % depth] !== row) filterRow(view.rowAt(row), view.across, rowTaps, count, slot);
      held[row % depth] = row;
      taps.setUint32(index * 8, slot, true);
      taps.setInt32(index * 8 + 4, weight, true);
    });
    filterColumns(columnTaps, weights.length, count * 3, out);
    return out;
  };
}

function writeRowTaps(
  workspace: Workspace,
  view: UprightView,
  width: number,
  first: number,
  count: number,
): number {
  const taps: number[] = [];
  for (let x = first; x < first + count; x++) {
    const { start, weights } = spanOf(x, view.width, width);
    taps.push(start * view.across, weights.length, ...weights);
  }
  const address = workspace.allocate(taps.length * 4);
  new Int32Array(workspace.kernels.memory.buffer, address).set(taps);
  return address;
}

/** The source pixels under a triangle that is centred on pixel `index`, and widens as the photo shrinks. */
function spanOf(index: number, from: number, to: number): { start: number; weights: number[] } {
  const reach = Math.max(from / to, 1);
  const centre = (index + 0.5) * (from / to);
  const start = Math.max(Math.trunc(centre - reach + 0.5), 0);
  const end = Math.min(Math.trunc(centre + reach + 0.5), from);
  const heights: number[] = [];
  for (let at = start; at < end; at++)
    heights.push(Math.max(1 - Math.abs(at - centre + 0.5) / reach, 0));
  const total = heights.reduce((sum, height) => sum + height);
  return { start, weights: heights.map((height) => Math.round((height / total) * fullWeight)) };
}
