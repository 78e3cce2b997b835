import type { Backend, Model } from '@conch/backend';
import { ConchError } from '@conch/core';
import type { Scope } from '@conch/pipeline';
import { type DetectorGuess, guessDetector } from '@conch/vision';
import { blankPhoto } from '../blank-inputs.ts';
import { askForLabels } from '../photo/propose.ts';
import type { Proposal, Question } from '../task.ts';
import { callerFor } from './positions.ts';

export function asDetector(model: Model): Proposal | undefined {
  const guess = guessDetector(model);
  if (!guess) return asYolov7(model);
  const { rival } = guess;
  const proposal = proposalFor(guess);
  if (!rival) return proposal;

  const text = `The preset ${rival.preset} reads this shape too. "conch check" tells them apart.`;
  return {
    ...proposal,
    questions: [...proposal.questions, { text }],
    async refine(backend, scope) {
      if (await reads(guess, model, backend, scope)) return proposal;
      return (await reads(rival, model, backend, scope)) ? proposalFor(rival) : undefined;
    },
  };
}

/** Whether the preset accepts what the model says of a blank photo. */
async function reads({ preset }: DetectorGuess, model: Model, backend: Backend, scope: Scope) {
  try {
    const settings = { preset, image: {} };
    const { infer, bestScore } = await callerFor(backend, model, settings, blankPhoto(), scope);
    bestScore(await infer(1));
    return true;
  } catch (error) {
    if (error instanceof ConchError) return false;
    throw error;
  }
}

function proposalFor({ preset, classes, sure }: DetectorGuess): Proposal {
  const questions: Question[] = preset === 'centerface' ? [] : [askForLabels(classes)];
  if (preset === 'end2end') {
    questions.push({
      text: 'Boxes are read as pixels of the input. Are they fractions of it?',
      example: 'boxes: normalized',
    });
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
