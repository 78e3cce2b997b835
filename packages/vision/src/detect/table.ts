// Each YOLO family gives one two-dimensional output, and its shape tells the families apart.

import { describeTensor, type TensorSpec } from '@conch/tensor';
import type { Size } from '../image/spec.ts';
import { cellCount } from './grid.ts';
import { headWithExtras, otherHead } from './heads.ts';
import { assertFloats, hasShape, itemShape, listTensors, Mismatch, sidesOf } from './shapes.ts';

type Family = 'yolov5' | 'yolov8' | 'yolov10' | 'yolox';

interface Layout {
  /** For messages, such as `[N,4+C,A]`. */
  shape: string;
  /** Families whose table would be read without an error, and give nonsense. */
  unlike: readonly Family[];
}

/** The model's one table. Some exports also give their raw feature maps, which are left alone. */
export function findTable<T extends TensorSpec>(
  outputs: readonly T[],
  layout: Layout,
  size: Size,
): T {
  assertNoMasks(outputs, size);
  const [table, ...others] = outputs.filter((output) => itemShape(output, 2));
  if (!table || others.length > 0) {
    throw new Mismatch(
      `it reads one output shaped ${layout.shape}, but the model gives ${listTensors(outputs)}`,
    );
  }
  assertFloats(table);
  const family = familyOf(table, size);
  if (family && layout.unlike.includes(family)) throw wrongShape(table, layout);
  return table;
}

/** The only output that has two dimensions for each photo, if there is just one. */
export function loneTable(outputs: readonly TensorSpec[]): TensorSpec | undefined {
  const tables = outputs.filter((output) => itemShape(output, 2));
  return tables.length === 1 ? tables[0] : undefined;
}

function assertNoMasks(outputs: readonly TensorSpec[], { width, height }: Size): void {
  const masks = outputs.find(
    (output) => output.shape.at(-3) === 32 && hasShape(output, [32, height / 4, width / 4]),
  );
  if (!masks) return;
  throw otherHead('segment', `${describeTensor(masks)} looks like the masks of`);
}

export function wrongShape(table: TensorSpec, { shape }: Layout): Mismatch {
  const [rows, columns] = sidesOf(table);
  const reason = `it reads ${shape}, but the model gives ${describeTensor(table)}`;
  // Older RT-DETR exports give each of 300 queries a box and COCO's 80 scores.
  const head = rows === 300 && columns === 84 ? 'rtdetr' : headWithExtras(columns - 6);
  return head && isBoxLimit(rows)
    ? otherHead(head, `${reason}. It looks like`)
    : new Mismatch(reason);
}

/** Whether this many rows are likely to be an export's limit on finished boxes, its `max_det`. */
export function isBoxLimit(rows: number): boolean {
  return rows >= 10 && rows <= 1000;
}

/** The family whose stock export has these sides, for an input of this size. */
function familyOf(table: TensorSpec, size: Size): Family | undefined {
  const [rows, columns] = sidesOf(table);
  const cells = cellCount(size);
  if (columns === cells) return 'yolov8';
  if (rows === cells) return 'yolox';
  if (rows === 3 * cells) return 'yolov5';
  return columns === 6 && isBoxLimit(rows) ? 'yolov10' : undefined;
}

/** The same, where nothing else is known: 84 columns are COCO's classes with no objectness. */
export function likelyFamily(table: TensorSpec, size: Size): Family | undefined {
  const family = familyOf(table, size);
  return family === 'yolox' && sidesOf(table)[1] === 84 ? 'yolov8' : family;
}

/** Checks the side that holds `leading` values and then a score for each class. */
export function assertClasses(
  table: TensorSpec,
  length: number,
  leading: number,
  labelCount: number,
): void {
  if (length === -1) return;
  const classes = length - leading;
  if (classes < 1) {
    throw new Mismatch(
      `${describeTensor(table)} has ${length} values a box, and at least ${leading + 1} are needed`,
    );
  }
  if (labelCount > 0 && labelCount !== classes) {
    const reason =
      `${describeTensor(table)} scores ${counted(classes, 'class', 'classes')}, ` +
      `but labels has ${counted(labelCount, 'name', 'names')}`;
    const head = headWithExtras(classes - labelCount);
    const fix = 'Give one label for each class.';
    if (!head) throw new Mismatch(reason, fix);
    const other = otherHead(head, 'If you have, it may be');
    throw new Mismatch(reason, `${fix} ${other.message}. ${other.fix}`);
  }
}

function counted(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}
