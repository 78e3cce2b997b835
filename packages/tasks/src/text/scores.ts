// Encoders with a head that gives a row of scores for each text: rerankers and classifiers.
import type { Model } from '@conch/backend';
import { ConchError } from '@conch/core';
import { describeTensor, elementCount, type Tensor, type TensorSpec } from '@conch/tensor';
import { type Batch, type InputPlan, planInputs } from '@conch/text/encoder';
import { chooseOutput } from '../outputs.ts';
import type { TextSettings } from './settings.ts';

export interface ScoresPlan extends InputPlan {
  output: string;
  /** How many scores a text gets, if the metadata says. */
  width: number | undefined;
}

/** The output is small, so it is the model's working memory that bounds a call. */
const tokensPerCall = 8192;

export function planScores(settings: TextSettings, model: Model): ScoresPlan {
  const plan = planInputs(settings, model, tokensPerCall);
  const output = chooseOutput(model.outputs, settings.output);
  const [width = 1, ...others] = output.shape.slice(plan.isBatched ? 1 : 0);
  if (others.length > 0 || !/^(FP|BF)/.test(output.datatype)) throw notScores(output);
  return { ...plan, output: output.name, width: width > 0 ? width : undefined };
}

/** How many scores each row of a call got. */
export function widthOf(output: Tensor, { rows }: Batch): number {
  const width = elementCount(output.shape) / rows;
  const fits = width === 1 || (width > 1 && width === output.shape.at(-1));
  if (!fits) throw notScores(output);
  return width;
}

function notScores(output: TensorSpec): ConchError {
  const message = `Expected a row of scores for each text, as in FP32 [N,C], but the model gives ${describeTensor(output)}.`;
  return new ConchError('model_mismatch', message);
}
