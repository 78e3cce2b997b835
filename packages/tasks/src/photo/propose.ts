import type { TensorSpec } from '@conch/tensor';
import type { Question } from '../task.ts';

export const saysScores = /logit|prob|score|class|softmax/i;

export function askForLabels(classes: number | undefined): Question {
  const count = classes === undefined ? 'Its classes' : `Its classes, ${classes} in all,`;
  return {
    text: `${count} are numbers until you name them: coco, a list, or a file with one name a line.`,
    example: `labels: ${classes === undefined || classes === 80 ? 'coco' : './labels.txt'}`,
  };
}

/** One photo's dimensions, without those of 1. */
export function sidesOf({ shape }: TensorSpec): number[] {
  const batched = shape.length > 1 && shape[0] === -1;
  return shape.slice(batched ? 1 : 0).filter((length) => length !== 1);
}
