import type { Model } from '@conch/backend';
import type { TensorSpec } from '@conch/tensor';
import { detectorRecipe, guessDetector, photoInput, planImageInput } from '@conch/vision';
import type { Proposal, Question } from './proposal.ts';

const saysVectors = /embed|feature|encod|pool|hidden|clip|dino/i;
const saysScores = /logit|prob|score|class|softmax/i;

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

export function asImageEncoder(model: Model): Proposal | undefined {
  const candidates = model.outputs.filter((output) => holdsVectors(output, model.name));
  const output = candidates.find((each) => !hasPatches(each)) ?? candidates[0];
  if (!output) return undefined;
  const questions: Question[] = [
    { text: 'If its numbers are class scores, change the task to classify.' },
  ];
  if (model.inputs[0]?.datatype !== 'UINT8') {
    questions.push({
      text: "Photos are cropped and scaled to 0..1. Does it also need a mean and std, such as CLIP's?",
      example: 'image: { mean: [0.4815, 0.4578, 0.4082], std: [0.2686, 0.2613, 0.2758] }',
    });
  }
  if (hasPatches(output))
    questions.push({ text: 'If it was trained to average its patches, change pooling to mean.' });
  const pooling = hasPatches(output) ? { pooling: 'cls' } : undefined;
  return { settings: { task: 'embed_image', ...naming(output, model), ...pooling }, questions };
}

export function asClassifier(model: Model): Proposal | undefined {
  const [only, ...others] = model.outputs;
  const named = model.outputs.find(({ name }) => saysScores.test(name));
  const output = others.length === 0 ? only : named;
  if (!output?.datatype.startsWith('FP') || sidesOf(output).length > 1) return undefined;
  // A score for each of a detector's boxes is shaped like one for each class.
  if (model.outputs.some(({ name }) => /box/i.test(name))) return undefined;
  const [classes = 1] = sidesOf(output);
  return {
    settings: { task: 'classify', ...naming(output, model) },
    questions: [
      askForLabels(classes > 0 ? classes : undefined),
      { text: 'Does the model end in its own softmax or sigmoid?', example: 'activation: none' },
      { text: 'Photos are fed as for ImageNet. If it was trained otherwise, set "image".' },
    ],
  };
}

/** Only a model with several outputs needs to be told which to read. */
export function naming({ name }: TensorSpec, { outputs }: Model): { output: string } | undefined {
  return outputs.length > 1 ? { output: name } : undefined;
}

function askForLabels(classes: number | undefined): Question {
  const count = classes === undefined ? 'Its classes' : `Its classes, ${classes} in all,`;
  return {
    text: `${count} are numbers until you name them: coco, a list, or a file with one name a line.`,
    example: `labels: ${classes === undefined || classes === 80 ? 'coco' : './labels.txt'}`,
  };
}

function holdsVectors(output: TensorSpec, modelName: string): boolean {
  if (saysScores.test(output.name)) return false;
  if (saysVectors.test(`${output.name} ${modelName}`)) return true;
  // Encoders have round widths, such as 512. Counts of classes seldom are.
  return output.shape.length <= 3 && (output.shape.at(-1) ?? 1) % 128 === 0;
}

function hasPatches(output: TensorSpec): boolean {
  return sidesOf(output).length === 2;
}

/** One photo's dimensions, without those of 1. */
function sidesOf({ shape }: TensorSpec): number[] {
  const batched = shape.length > 1 && shape[0] === -1;
  return shape.slice(batched ? 1 : 0).filter((length) => length !== 1);
}
