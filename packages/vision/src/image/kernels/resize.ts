import { roundHalfEven } from '../rounding.ts';
import type { Size } from '../spec.ts';
import type { RowSource, UprightView } from './raster.ts';
import type { Workspace } from './workspace.ts';

const fullWeight = 2048;

/** Resizes `view` to `size` a row at a time, making only `count` columns from column `first`. */
export function resizeRows(
  workspace: Workspace,
  view: UprightView,
  size: Size,
  first: number,
  count: number,
): RowSource {
  if (view.width === size.width && view.height === size.height && view.across === 3) {
    return (y) => view.rowAt(y) + first * 3;
  }

  const { sampleRow, blendRows } = workspace.kernels;
  const taps = writeTaps(workspace, view, size.width, first, count);
  const step = view.width > 1 ? view.across : 0;
  const out = workspace.allocate(count * 3);

  // One slot for even source rows and one for odd, so that the next output row can reuse either.
  const slots = [workspace.allocate(count * 6), workspace.allocate(count * 6)];
  const held = [-1, -1];
  const sampled = (wanted: number): number => {
    const y = Math.min(Math.max(wanted, 0), view.height - 1);
    const slot = slots[y & 1] as number;
    if (held[y & 1] !== y) sampleRow(view.rowAt(y), step, taps, count, slot);
    held[y & 1] = y;
    return slot;
  };

  return (y) => {
    const position = sourcePosition(y, view.height, size.height);
    const above = Math.floor(position);
    const weight = weightOf(position - above);
    const upper = sampled(above);
    const lower = weight === 0 ? upper : sampled(above + 1);
    blendRows(upper, lower, fullWeight - weight, weight, count * 3, out);
    return out;
  };
}

function writeTaps(
  workspace: Workspace,
  view: UprightView,
  width: number,
  first: number,
  count: number,
): number {
  // The kernel takes two taps at a time.
  const length = count + (count % 2);
  const address = workspace.allocate(length * 8);
  const taps = workspace.view(address, length * 8);
  const last = view.width - 1;
  for (let index = 0; index < length; index++) {
    const position = Math.min(Math.max(sourcePosition(first + index, view.width, width), 0), last);
    const x = Math.min(Math.floor(position), Math.max(last - 1, 0));
    const weight = weightOf(position - x);
    taps.setInt32(index * 8, x * view.across, true);
    taps.setInt32(index * 8 + 4, (weight << 16) | (fullWeight - weight), true);
  }
  return address;
}

/** Pixel centres line up. The reciprocal and the single precision are OpenCV's. */
function sourcePosition(index: number, from: number, to: number): number {
  return Math.fround((index + 0.5) * (1 / (to / from)) - 0.5);
}

function weightOf(fraction: number): number {
  return roundHalfEven(fraction * fullWeight);
}
