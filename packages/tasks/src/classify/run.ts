import type { Model } from '@conch/backend';
import { quote } from '@conch/core';
import {
  checkScores,
  classifierRecipe,
  photoInput,
  planImageInput,
  type Size,
} from '@conch/vision';
import { blankPhoto } from '../blank-inputs.ts';
import { chooseOutput, naming } from '../outputs.ts';
import { boxRunner, type WithBoxes } from '../photo/boxes.ts';
import { askForLabels, saysScores, sidesOf } from '../photo/propose.ts';
import { photoResult } from '../photo/runner.ts';
import type { Proposal, Task } from '../task.ts';
import { contract, type Prediction } from './contract.ts';
import { rank } from './steps.ts';

type Options = { top_k: number };
type Ranking = { predictions: Prediction[]; image: Size };

/** Its answer has a ranking for each box, or one for the whole photo. */
const classify: Task<typeof contract, Ranking[], Uint8Array, WithBoxes<Options>> = {
  contract,

  prepare(settings, model) {
    const { labels = [], activation } = settings;
    const input = photoInput(model, 'A classifier');
    const image = planImageInput(input, classifierRecipe, settings.image);
    const output = chooseOutput(model.outputs, settings.output);
    const ranking = { activation, labelCount: labels.length };
    checkScores(output, labels.length);

    return boxRunner<Options, Ranking>(model, {
      image,
      outputs: [{ name: output.name, byteLength: 0 }],
      reader: (options, context) => async (outputs, placement) => {
        const scores = chooseOutput(outputs, output.name);
        const size = scores.data.byteLength;
        const ranked = await context.step(rank, [scores, ranking, options.top_k], size);
        const predictions = ranked.map(({ class: index, confidence }) => ({
          class: index,
          class_name: labels[index] ?? String(index),
          confidence,
        }));
        return { predictions, image: placement.image };
      },
    });
  },

  result: ([whole], origin) => photoResult({ ...whole }, origin),

  async trial(model, { photo, scope }) {
    const { answers } = await model.run([photo ?? blankPhoto()], { top_k: 10_000 }, scope);
    const predictions = answers[0]?.[0]?.predictions ?? [];
    const raw = predictions.find(({ confidence }) => Math.abs(confidence - 0.5) > 0.51);
    return {
      outcome: photo ? `saw ${quote(predictions[0]?.class_name)}` : 'read a blank photo',
      doubt:
        raw &&
        `It gave a confidence of ${raw.confidence}, outside 0..1. Unless you want raw scores, change activation from none to softmax or sigmoid.`,
    };
  },

  propose: { rank: 50, from: asClassifier },
};
export default classify;

function asClassifier(model: Model): Proposal | undefined {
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
