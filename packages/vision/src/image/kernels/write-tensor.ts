import type { Storage } from '@conch/tensor';
import type { Placement } from '../placement.ts';
import type { ImageSpec } from '../spec.ts';
import { antialiasRows } from './antialias.ts';
import type { UprightView } from './raster.ts';
import { resizeRows } from './resize.ts';
import { Strip } from './strip.ts';
import type { Workspace } from './workspace.ts';

/** Resizes, pads and normalizes `view` into `target`, never holding more than a strip of it. */
export function writeTensor(
  workspace: Workspace,
  view: UprightView,
  spec: ImageSpec,
  { tensor, resized, left, top }: Placement,
  target: Storage,
): void {
  const [x1, x2] = [Math.max(left, 0), Math.min(left + resized.width, tensor.width)];
  const [y1, y2] = [Math.max(top, 0), Math.min(top + resized.height, tensor.height)];
  const resize = spec.filter || spec.antialias ? antialiasRows : resizeRows;
  const rowAt = resize(workspace, view, resized, x1 - left, x2 - x1, spec.filter);
  const strip = new Strip(workspace, spec, tensor);

  for (let y = y1; y < y2; y += strip.rows) {
    const rows = Math.min(strip.rows, y2 - y);
    for (let row = 0; row < rows; row++) {
      const start = row * tensor.width;
      strip.pad(start, x1);
      strip.put(start + x1, x2 - x1, rowAt(y + row - top));
      strip.pad(start + x2, tensor.width - x2);
    }
    strip.write(target, y, rows);
  }

  // One strip of padding serves every row above and below the photo.
  strip.pad(0, Math.min(strip.rows, Math.max(y1, tensor.height - y2)) * tensor.width);
  const padRows = (from: number, to: number): void => {
    for (let y = from; y < to; y += strip.rows)
      strip.write(target, y, Math.min(strip.rows, to - y));
  };
  padRows(0, y1);
  padRows(y2, tensor.height);
}
