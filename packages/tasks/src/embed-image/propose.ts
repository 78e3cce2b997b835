import type { Model } from '@conch/backend';
import type { TensorSpec } from '@conch/tensor';
import { naming } from '../outputs.ts';
import { saysScores, sidesOf } from '../photo/propose.ts';
import type { Proposal, Question } from '../task.ts';

const saysVectors = /embed|feature|encod|pool|hidden|clip|dino/i;

export function asImageEncoder(model: Model): Proposal | undefined {
  const candidates = model.outputs.filter((output) => holdsVectors(output, model.name));
  const output = candidates.find((each) => !hasPatches(each)) ?? candidates[0];
  if (!output) return undefined;
  const questions: Question[] = [
    { text: 'If its numbers are class scores, change the task to classify.' },
  ];
  if (model.inputs[0]?.datatype !== 'UINT8') {
    questions.push({
      text: "Photos are cropped and scaled to 0..1. Does it also need a mean and std, such as CLIP's? Then replace the image line.",
      example:
        'image: { exact: true, mean: [0.4815, 0.4578, 0.4082], std: [0.2686, 0.2613, 0.2758] }',
    });
  }
  if (hasPatches(output))
    questions.push({ text: 'If it was trained to average its patches, change pooling to mean.' });
  const pooling = hasPatches(output) ? { pooling: 'cls' } : undefined;
  return { settings: { task: 'embed_image', ...naming(output, model), ...pooling }, questions };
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
