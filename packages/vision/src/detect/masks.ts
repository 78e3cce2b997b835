import { compressRuns, type Rle } from '@conch/core/rle';
import type { Placement } from '../image/placement.ts';
import type { Size } from '../image/spec.ts';
import type { Box } from './box.ts';

/** Planes over the whole input tensor, at a lower resolution. A mask is a weighted sum of them. */
export interface Prototypes extends Size {
  values: Float32Array;
}

/** One axis of a box, for each of the input tensor's pixels in it. */
interface Axis {
  /** The prototypes' cells that it needs. */
  firstCell: number;
  cells: number;
  /** Its two nearest cells, counted from `firstCell`, and the second one's share. */
  before: Int32Array;
  after: Int32Array;
  share: Float32Array;
  /** The first of the photo's pixels that lie in it, and one more entry for the end. */
  edges: Int32Array;
}

/**
 * Sums the prototypes, enlarges the sum bilinearly to the input's size, and keeps what is above 0
 * within the box. Each of the photo's pixels then takes the value under its centre. Only the box is
 * ever computed, and never at the photo's size. Undefined if the mask is empty.
 */
export function maskOf(
  prototypes: Prototypes,
  weights: ArrayLike<number>,
  box: Box,
  placement: Placement,
): Rle | undefined {
  const { width, height } = placement.image;
  const across = axisOf('width', box.x1, box.x2, prototypes, placement);
  const down = axisOf('height', box.y1, box.y2, prototypes, placement);
  if (!across || !down) return undefined;
  const logits = weightedSum(prototypes, weights, across, down);

  // Where runs begin and end, counted in pixels down each column in turn.
  const changes: number[] = [];
  for (let column = 0; column < across.share.length; column++) {
    const [from, to] = [across.edges[column] as number, across.edges[column + 1] as number];
    const rows = from < to ? changesIn(logits, column, across, down) : [];
    for (let x = from; x < to; x++) {
      for (const row of rows) {
        // A run may be empty at the photo's size, or go on in the next column.
        if (changes.at(-1) === x * height + row) changes.pop();
        else changes.push(x * height + row);
      }
    }
  }
  if (changes.length === 0) return undefined;
  if (changes.at(-1) !== width * height) changes.push(width * height);
  const lengths = changes.map((position, index) => position - (changes[index - 1] ?? 0));
  return { size: [height, width], counts: compressRuns(lengths) };
}

function axisOf(
  side: keyof Size,
  from: number,
  to: number,
  prototypes: Size,
  { tensor, resized, image, left, top }: Placement,
): Axis | undefined {
  const offset = side === 'width' ? left : top;
  const first = Math.max(Math.ceil(from), offset, 0);
  const length = Math.min(Math.ceil(to), offset + resized[side], tensor[side]) - first;
  if (length <= 0) return undefined;

  const lastCell = prototypes[side] - 1;
  const centre = (pixel: number): number =>
    Math.min(Math.max(((pixel + 0.5) * prototypes[side]) / tensor[side] - 0.5, 0), lastCell);
  const firstCell = Math.floor(centre(first));
  const cells = Math.min(Math.floor(centre(first + length - 1)) + 1, lastCell) - firstCell + 1;
  const before = new Int32Array(length).map((_, at) => centre(first + at) - firstCell);
  return {
    firstCell,
    cells,
    before,
    after: before.map((cell) => Math.min(cell + 1, cells - 1)),
    share: new Float32Array(length).map((_, at) => centre(first + at) % 1),
    edges: new Int32Array(length + 1).map((_, at) =>
      Math.ceil(((first + at - offset) * image[side]) / resized[side] - 0.5),
    ),
  };
}

/** The box's cells, row by row. */
function weightedSum(
  { values, width, height }: Prototypes,
  weights: ArrayLike<number>,
  across: Axis,
  down: Axis,
): Float32Array {
  const sum = new Float32Array(across.cells * down.cells);
  for (let plane = 0; plane < weights.length; plane++) {
    const weight = weights[plane] as number;
    for (let row = 0, at = 0; row < down.cells; row++) {
      const start = (plane * height + down.firstCell + row) * width + across.firstCell;
      for (let cell = start; cell < start + across.cells; cell++, at++)
        sum[at] = (sum[at] as number) + weight * (values[cell] as number);
    }
  }
  return sum;
}

/** The photo's rows at which one column of the mask turns on and off. */
function changesIn(logits: Float32Array, column: number, across: Axis, down: Axis): number[] {
  const [before, after] = [across.before[column] as number, across.after[column] as number];
  const share = across.share[column] as number;
  const inRow = (cell: number): number =>
    mix(logits[cell * across.cells + before], logits[cell * across.cells + after], share);

  const changes: number[] = [];
  const { length } = down.share;
  for (let row = 0; row <= length; row++) {
    const isSet =
      row < length &&
      mix(inRow(down.before[row] as number), inRow(down.after[row] as number), down.share[row]) > 0;
    if (isSet !== (changes.length % 2 === 1)) changes.push(down.edges[row] as number);
  }
  return changes;
}

function mix(a = 0, b = 0, share = 0): number {
  return a + (b - a) * share;
}
