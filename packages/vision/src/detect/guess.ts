import type { TensorSpec } from '@conch/tensor';
import { detectorRecipe } from '../image/recipes.ts';
import type { Size } from '../image/spec.ts';
import { photoInput, planImageInput } from '../image/spec.ts';
import { findPrototypes, weightCount } from './decoders/yolo-seg.ts';
import { isExtraInput } from './extra-inputs.ts';
import { fits, queryPreset } from './match.ts';
import type { DetectorModel } from './plan.ts';
import type { PresetName } from './presets.ts';
import { itemShape, sidesOf } from './shapes.ts';
import { likelyFamily } from './table.ts';
import { readExportMetadata } from './ultralytics.ts';

export interface DetectorGuess {
  preset: PresetName;
  /** Undefined if the shape does not show how many there are. */
  classes?: number;
  /** False if the anchor count is dynamic, since that count is what tells families apart. */
  sure: boolean;
  /** A preset that reads the same shapes, and that only the model's values tell from this one. */
  rival?: DetectorGuess;
}

const presetsByHead = { segment: 'yolo-seg', pose: 'yolo-pose', rtdetr: 'rtdetr' } as const;

/** The preset that a stock export with these tensors would need. */
export function guessDetector(model: DetectorModel): DetectorGuess | undefined {
  const { outputs } = model;
  const inputs = model.inputs.filter(({ name }) => !isExtraInput(name));
  const exported = readExportMetadata(model.parameters);
  const recipe = { ...detectorRecipe, size: exported.size ?? detectorRecipe.size };
  const { size } = planImageInput(photoInput({ ...model, inputs }, 'A detector'), recipe, {});
  const sure = true;

  const { head } = exported;
  if (head === 'obb') return undefined;
  if (head && head !== 'detect') return { preset: presetsByHead[head], sure };
  if (model.inputs.some(({ name }) => name === 'orig_target_sizes'))
    return { preset: 'rtdetr', sure };
  const query = queryPreset(outputs, { size, labelCount: 0 });
  if (query === 'rfdetr') return { preset: query, sure };
  if (query)
    return { preset: query, sure, rival: { preset: query === 'detr' ? 'rtdetr' : 'detr', sure } };
  const guess = guessLongRows(outputs, size) ?? guessBoxes(outputs, size);
  if (!guess || head) return guess;
  if (guess.preset === 'yolov10') return { ...guess, rival: { preset: 'rtdetr', sure } };
  const classes = (guess.preset === 'yolov8' ? (guess.classes ?? 0) : 0) - 51;
  return classes > 0 && classes < 10
    ? { ...guess, rival: { preset: 'yolo-pose', classes, sure } }
    : guess;
}

/** Heads whose shape shows that a box has more values than a plain detector's. */
function guessLongRows(outputs: readonly TensorSpec[], size: Size): DetectorGuess | undefined {
  const prototypes = findPrototypes(outputs);
  const table = outputs.find((output) => output !== prototypes && itemShape(output, 2));
  if (!table || table.shape.length < 3) return undefined;
  const [rows, columns] = sidesOf(table);
  if (prototypes && weightCount(prototypes) === 32) {
    if (!fits('yolo-seg', outputs, { size, labelCount: 0 })) return undefined;
    const classes = columns === 38 ? 0 : rows - 36;
    return { preset: 'yolo-seg', sure: true, ...(classes > 0 && { classes }) };
  }
  if (outputs.length > 1 || rows !== 300) return undefined;
  if (columns === 57) return { preset: 'yolo-pose', sure: true };
  return columns === 84 ? { preset: 'rtdetr', classes: 80, sure: true } : undefined;
}

function guessBoxes(outputs: readonly TensorSpec[], size: Size): DetectorGuess | undefined {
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
