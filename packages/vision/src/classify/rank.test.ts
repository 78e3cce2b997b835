import { packNumbers } from '@conch/tensor';
import { expect, test } from 'vitest';
import { checkScores, rankClasses } from './rank.ts';

function rank(activation, scores, { datatype = 'FP32', count = 3 } = {}) {
  const data = packNumbers(datatype, scores);
  const output = { name: 'scores', datatype, shape: [1, scores.length, 1, 1], data };
  return rankClasses(output, { activation, labelCount: 0 }, count).map(Object.values);
}

test('softmax counts the classes that are not reported, and survives large scores', () => {
  expect(rank('softmax', [1000, 1001, 1000, 1000], { count: 2 })).toEqual([
    [1, 0.475367],
    [0, 0.174878],
  ]);
});

test('sigmoid ranks by score where confidences round alike', () => {
  expect(rank('sigmoid', [40, 0, 50], { datatype: 'FP16' })).toEqual([
    [2, 1],
    [0, 1],
    [1, 0.5],
  ]);
});

test('a class that is ruled out is not reported', () => {
  expect(rank('none', [-Infinity, -2])).toEqual([[1, -2]]);
});

test.each([Number.NaN, Infinity])('a score of %d is the backend at fault', (score) => {
  expect(() => rank('softmax', [0, score])).toThrow(`scored class 1 as ${score}`);
});

test('an open class count is checked only once it is known', () => {
  const check = (shape) => () => checkScores({ name: 'out', datatype: 'FP32', shape }, 2);
  expect(check([-1, -1])).not.toThrow();
  expect(check([-1, 3])).toThrow('scores 3 classes, but labels has 2 names');
  expect(check([1, 84, 8400])).toThrow('one score for each class');
});
