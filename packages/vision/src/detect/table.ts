// The YOLO families each give one table of numbers. Only its sides tell them apart.

import { describeTensor, type TensorSpec } from '@conch/tensor';
import type { Size } from '../image/spec.ts';
import { cellCount } from './grid.ts';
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
  const [table, ...others] = outputs.filter((output) => itemShape(output, 2));
  if (!table || others.length > 0) {
    throw new Mismatch(
      `it reads one output shaped ${layout.shape}, but the model gives ${listTensors(outputs)}`,
    );
  }
  assertFloats(table);
  assertNoMasks(outputs, size);
  const family = familyOf(table, size);
  if (family && layout.unlike.includes(family)) throw wrongShape(table, layout);
  return table;
}

function assertNoMasks(outputs: readonly TensorSpec[], { width, height }: Size): void {
  const masks = outputs.find(
    (output) => output.shape.at(-3) === 32 && hasShape(output, [32, height / 4, width / 4]),
  );
  if (!masks) return;
  throw new Mismatch(
    `${describeTensor(masks)} looks like the masks of a segmentation model, ` +
      'whose weights would be read as class scores',
    'Export the model for detection.',
  );
}

export function wrongShape(table: TensorSpec, { shape }: Layout): Mismatch {
  return new Mismatch(`it reads ${shape}, but the model gives ${describeTensor(table)}`);
}

/** The family whose stock export has these sides, for an input of this size. */
export function familyOf(table: TensorSpec, size: Size): Family | undefined {
  const [rows, columns] = sidesOf(table);
  const cells = cellCount(size);
  if (rows === 300 && columns === 6) return 'yolov10';
  if (columns === cells) return 'yolov8';
  if (rows === cells) return 'yolox';
  return rows === 3 * cells ? 'yolov5' : undefined;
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
    throw new Mismatch(
      `${describeTensor(table)} scores ${counted(classes, 'class', 'classes')}, ` +
        `but labels has ${counted(labelCount, 'name', 'names')}`,
      'Give one label for each class.',
    );
  }
}

function counted(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}
