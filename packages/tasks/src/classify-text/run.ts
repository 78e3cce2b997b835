import type { Model } from '@conch/backend';
import { quote } from '@conch/core';
import { checkScores } from '@conch/vision';
import type { Prediction } from '../classify/contract.ts';
import type { OptionsOf } from '../contract.ts';
import { chooseOutput, naming } from '../outputs.ts';
import { askForLabels, saysScores } from '../photo/propose.ts';
import type { Proposal, Task } from '../task.ts';
import { textInputOf, textProposal } from '../text/propose.ts';
import { type Counted, textRunner } from '../text/runner.ts';
import { planScores, widthOf } from '../text/scores.ts';
import { tryLongest } from '../text/trial.ts';
import { contract } from './contract.ts';
import { rank } from './steps.ts';

type Classes = { predictions: Prediction[] };

const classifyText: Task<typeof contract, Classes & Counted> = {
  contract,

  prepare(settings, model) {
    const { labels = [] } = settings;
    const plan = planScores(settings, model);
    const declared = { ...chooseOutput(model.outputs, plan.output), shape: [plan.width ?? -1] };
    checkScores(declared, labels.length);

    return textRunner<OptionsOf<typeof contract>, Classes>(settings, plan, {
      operation: 'classification',
      output: plan.output,
      cacheKey: ({ top_k }) => String(top_k),
      async read(output, batch, { top_k }, context) {
        const size = { rows: batch.indexes.length, width: widthOf(output, batch) };
        // A softmax over one class is always 1.
        const { activation = size.width === 1 ? 'sigmoid' : 'softmax' } = settings;
        const ranking = { activation, labelCount: labels.length };
        const rows = await context.step(
          rank,
          [output, size, ranking, top_k],
          output.data.byteLength,
        );
        return rows.map((ranked) => ({
          predictions: ranked.map(({ class: index, confidence }) => ({
            class: index,
            class_name: labels[index] ?? String(index),
            confidence,
          })),
        }));
      },
    });
  },

  result: ({ predictions, truncated }) => ({ predictions, truncated: truncated || undefined }),

  async trial(model, { backend, scope }) {
    const classify = async (text: string) =>
      (await model.run([text], { top_k: 1 }, scope)).answers[0];
    const plan = planScores(model.settings, await backend.model(model.onServer));
    await tryLongest(plan, await classify('a'), classify);
    const { input } = contract.example.body;
    const best = (await classify(input))?.predictions[0];
    return { outcome: `took ${quote(input)} for ${quote(best?.class_name)}` };
  },

  propose: { rank: 25, from: asTextClassifier },
};
export default classifyText;

function asTextClassifier(model: Model): Proposal | undefined {
  const input = textInputOf(model);
  // A question-answering model has two, each with a score for every token.
  const [output, ...others] = model.outputs.filter(({ name }) => saysScores.test(name));
  if (!input || !output || others.length > 0) return undefined;
  const classes = output.shape.at(-1) ?? -1;
  return textProposal(input, { task: 'classify_text', ...naming(output, model) }, [
    askForLabels(classes > 0 ? classes : undefined),
    { text: 'Can a text be of several classes at once?', example: 'activation: sigmoid' },
  ]);
}
