import type { Model } from '@conch/backend';
import { detectorRecipe, guessDetector, photoInput, planImageInput } from '@conch/vision';
import { askForLabels } from '../photo/propose.ts';
import type { Proposal } from '../task.ts';

export function asDetector(model: Model): Proposal | undefined {
  const { size } = planImageInput(photoInput(model, 'A detector'), detectorRecipe, {});
  const guess = guessDetector(model.outputs, size);
  if (!guess) return asYolov7(model);
  const { preset, classes, sure } = guess;
  const questions = preset === 'centerface' ? [] : [askForLabels(classes)];
  if (preset === 'end2end') {
    questions.push({
      text: 'Boxes are read as pixels of the input. Are they fractions of it?',
      example: 'boxes: normalized',
    });
  }
  if (preset === 'yolov10' || classes === 52) {
    const other = preset === 'yolov10' ? 'RT-DETR' : 'A pose model';
    questions.push({ text: `${other} has this shape too. "conch check" tells them apart.` });
  }
  if (!sure) {
    const rivals = preset === 'yolov8' ? '' : ' YOLOv5 and YOLOX can look just the same.';
    questions.push({ text: `An open side hides the family, so the preset is a guess.${rivals}` });
  }
  return { settings: { task: 'detect', preset }, questions };
}

/** A classifier of seven classes gives [-1,7] too, but it has as many rows as it takes photos. */
function asYolov7({ name, inputs, outputs }: Model): Proposal | undefined {
  if (String(outputs.map(({ shape }) => shape)) !== '-1,7') return undefined;
  if (inputs[0]?.shape[0] !== 1 && !/yolo/i.test(name)) return undefined;
  return { settings: { task: 'detect', preset: 'yolov7' }, questions: [askForLabels(undefined)] };
}
