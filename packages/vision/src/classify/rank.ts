import { ConchError } from '@conch/core';
import { describeTensor, readNumbers, type Tensor, type TensorSpec } from '@conch/tensor';

export interface Ranking {
  activation: 'softmax' | 'sigmoid' | 'none';
  /** 0 if there are no labels. */
  labelCount: number;
}

export interface RankedClass {
  class: number;
  confidence: number;
}

/** The best `count` classes of one photo. Of equal scores, the lower class comes first. */
export function rankClasses(output: Tensor, ranking: Ranking, count: number): RankedClass[] {
  checkScores(output, ranking.labelCount);
  const scores = Float64Array.from(readNumbers(output));
  // Minus infinity is how a model rules a class out.
  const broken = scores.findIndex((score) => !(score < Number.POSITIVE_INFINITY));
  if (broken !== -1) {
    const message = `The model scored class ${broken} as ${scores[broken]}, in ${describeTensor(output)}.`;
    throw new ConchError('backend_error', message);
  }

  const sorted = scores.slice().sort();
  const lowest = sorted.at(-Math.min(count, scores.length)) as number;
  const confidenceOf = activations[ranking.activation](sorted);
  const best: { index: number; score: number }[] = [];
  scores.forEach((score, index) => {
    if (score >= lowest && score > Number.NEGATIVE_INFINITY) best.push({ index, score });
  });
  return best
    .sort((a, b) => b.score - a.score)
    .slice(0, count)
    .map(({ index, score }) => ({
      class: index,
      confidence: Number(confidenceOf(score).toPrecision(6)),
    }));
}

/** Checks a declared shape or a real one. An open dimension passes until a reply settles it. */
export function checkScores(output: TensorSpec, labelCount: number): void {
  const lengths = output.shape.filter((length) => length > 1);
  if (lengths.length > 1 || output.shape.includes(0) || output.datatype === 'BYTES') {
    const message = `A classifier gives one score for each class, as in [N,C], but the model gives ${describeTensor(output)}.`;
    throw new ConchError('model_mismatch', message);
  }
  const classes = lengths[0] ?? (output.shape.includes(-1) ? labelCount : 1);
  if (labelCount === 0 || classes === labelCount) return;
  throw new ConchError(
    'model_mismatch',
    `${describeTensor(output)} scores ${classes} classes, but labels has ${labelCount} names. Give one label for each class.`,
  );
}

const activations: Record<
  Ranking['activation'],
  (sorted: Float64Array) => (score: number) => number
> = {
  softmax(sorted) {
    // Measured from the top score, so that no power overflows.
    const top = sorted.at(-1) as number;
    const sum = sorted.reduce((total, score) => total + Math.exp(score - top), 0);
    return (score) => Math.exp(score - top) / sum;
  },
  sigmoid: () => (score) => 1 / (1 + Math.exp(-score)),
  none: () => (score) => score,
};
