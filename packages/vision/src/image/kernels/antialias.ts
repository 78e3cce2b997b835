import type { Size } from '../spec.ts';
import { createSampler, type Filter, type Sampler, type Span } from './filters.ts';
import type { RowSource, UprightView } from './raster.ts';
import { resizeRows } from './resize.ts';
import type { Workspace } from './workspace.ts';

/** Only a sliver of a photo shrinks by more, and its weights would take more memory than it does. */
const maxShrink = 256;

/** 48 values to a column, which is whole vectors. A taller band of a large photo would leave the cache. */
const bandRows = 16;
/** A band's column, with room for the byte that `copyPixels` overwrites. */
const columnBytes = bandRows * 3 + 4;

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
    const narrowed = horizontalPass(workspace, view, columns, first, count);
    return verticalPass(workspace, narrowed, rows, size.height).rowAt;
  }

  const shortened = verticalPass(workspace, view, rows, size.height);
  const { rowAt, across } = horizontalPass(workspace, shortened, columns, first, count);
  const out = workspace.allocate(count * 3);
  return (y) => {
    workspace.kernels.copyPixels(rowAt(y), across, count, out, 3);
    return out;
  };
}

// Each pass gives a view whose rows must be asked for from the top down.

/** Makes `count` columns from column `first`, a transposed band of rows at a time. */
function horizontalPass(
  workspace: Workspace,
  view: UprightView,
  columns: Sampler,
  first: number,
  count: number,
): UprightView {
  const { copyPixels, blendBand } = workspace.kernels;
  // A crop needs only these of the view's columns.
  const from = columns.spanOf(first).start;
  const last = columns.spanOf(first + count - 1);
  const width = last.start + last.length - from;
  const band = {
    address: workspace.allocate(width * columnBytes),
    stride: columnBytes,
    lines: width,
  };
  const out = workspace.allocate(count * columnBytes);

  const most = count * wordsPerSpan(columns);
  const address = workspace.allocate(4 * most);
  const spans = workspace.words(address, most);
  for (let x = 0, at = 0; x < count; x++) {
    const span = columns.spanOf(first + x);
    at = writeSpan(spans, at, span, band, span.start - from);
  }

  let [top, bottom] = [0, 0];
  const rowAt: RowSource = (y) => {
    if (y >= bottom) {
      top = y;
      bottom = Math.min(y + bandRows, view.height);
      for (let row = top; row < bottom; row++) {
        const pixels = view.rowAt(row) + from * view.across;
        copyPixels(pixels, view.across, width, band.address + (row - top) * 3, columnBytes);
      }
      blendBand(address, count, (bottom - top) * 3, out, columnBytes);
    }
    return out + (y - top) * 3;
  };
  return { width: count, height: view.height, across: columnBytes, rowAt };
}

function verticalPass(
  workspace: Workspace,
  view: UprightView,
  rows: Sampler,
  height: number,
): UprightView {
  const { copyPixels, blendLines } = workspace.kernels;
  const { width } = view;
  // Each of the view's rows is kept for as long as a later span may need it.
  const depth = rows.maxLength;
  // With the byte that `copyPixels` overwrites.
  const stride = width * 3 + 1;
  const ring = { address: workspace.allocate(depth * stride), stride, lines: depth };
  const address = workspace.allocate(4 * wordsPerSpan(rows));
  const out = workspace.allocate(width * 3);
  let unread = 0;
  let words: Int32Array = new Int32Array(0);

  const rowAt: RowSource = (y) => {
    const span = rows.spanOf(y);
    for (unread = Math.max(unread, span.start); unread < span.start + span.length; unread++) {
      const line = ring.address + (unread % depth) * stride;
      copyPixels(view.rowAt(unread), view.across, width, line, 3);
    }
    // A typed array is empty once memory has grown.
    if (words.length === 0) words = workspace.words(address, wordsPerSpan(rows));
    writeSpan(words, 0, span, ring, span.start % depth);
    blendLines(address, width * 3, out);
    return out;
  };
  return { width, height, across: 3, rowAt };
}

/** Lines that lie `stride` bytes apart. The first follows the last. */
interface Ring {
  address: number;
  stride: number;
  lines: number;
}

function wordsPerSpan({ maxLength }: Sampler): number {
  return 1 + 4 * Math.ceil(maxLength / 2);
}

/** Lays a span out as assembly/image/antialias.ts reads it, from line `first`. Gives where it ends. */
function writeSpan(
  words: Int32Array,
  at: number,
  { length, weights }: Span,
  { address, stride, lines }: Ring,
  first: number,
): number {
  words[at++] = (length + 1) >> 1;
  for (let tap = 0, line = first; tap < length; tap += 2) {
    const a = weights[tap] as number;
    // The line that fills up the last pair counts for nothing.
    const b = tap + 1 < length ? (weights[tap + 1] as number) : 0;
    words[at++] = address + line * stride;
    if (++line === lines) line = 0;
    words[at++] = address + line * stride;
    if (++line === lines) line = 0;
    words[at++] = ((a >> 8) & 0xffff) | ((b >> 8) << 16);
    words[at++] = (a & 255) | ((b & 255) << 16);
  }
  return at;
}
