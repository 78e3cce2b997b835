import type { TensorSpec } from '@conch/tensor';
import type { Size } from '../image/spec.ts';
import { fits } from './match.ts';
import type { PresetName } from './presets.ts';
import { itemShape, sidesOf } from './shapes.ts';
import { likelyFamily } from './table.ts';

export interface DetectorGuess {
  preset: PresetName;
  /** Undefined if the shape does not show how many there are. */
  classes?: number;
  /** False if the anchor count is dynamic, since that count is what tells families apart. */
  sure: boolean;
}

/** The preset that a stock export with these outputs would need, for an input of this size. */
export function guessDetector(
  outputs: readonly TensorSpec[],
  size: Size,
): DetectorGuess | undefined {
  const suits = (preset: PresetName): boolean => fits(preset, outputs, { size, labelCount: 0 });
  if (suits('centerface')) return { preset: 'centerface', sure: true };
  if (suits('end2end')) {
    // Three bare lists are how torchvision's detectors answer, and those are not fed as YOLO is.
    const isBare = outputs.length === 3 && outputs.every(({ shape }) => shape.length < 3);
    return isBare ? undefined : { preset: 'end2end', sure: true };
  }

  const table = outputs.find((output) => itemShape(output, 2));
  if (!table) return undefined;
  const family = likelyFamily(table, size);
  const preset = family ?? familyWithOpenSide(table);
  if (!preset || !suits(preset)) return undefined;
  const [rows, columns] = sidesOf(table);
  const classes =
    preset === 'yolov8' ? (rows > columns && columns > 0 ? columns : rows) - 4 : columns - 5;
  return { preset, sure: !!family, ...(preset !== 'yolov10' && classes > 0 && { classes }) };
}

function familyWithOpenSide(table: TensorSpec): PresetName | undefined {
  const [rows, columns] = sidesOf(table);
  // An image encoder's output has this shape too, but its width is a multiple of 64.
  const isRound = Math.max(rows, columns) % 64 === 0;
  if (table.shape.length < 3 || rows * columns > 0 || isRound) return undefined;
  if (columns === -1) return 'yolov8';
  return columns === 6 ? 'yolov10' : 'yolov5';
}
