import { ConchClient } from '@conch/client';
import { expect, test } from 'vitest';
import { key, logitsOf, sigmoid } from './stage.ts';

const input = ['What a lovely day!', 'No.', 'The parcel came late, and broken.'];
const long = 'a b '.repeat(10);
const scores = await logitsOf([...input, long], { maxLength: 16 });
const threeOf = (score) => [-score, 0, score];

function softmax(logits) {
  const sum = logits.reduce((total, logit) => total + Math.exp(logit), 0);
  return logits.map((logit) => Math.exp(logit) / sum);
}

const predictionsOf = (confidences, labels = []) =>
  confidences
    .map((confidence, index) => ({
      class: index,
      class_name: labels[index] ?? String(index),
      confidence,
    }))
    .sort((a, b) => b.confidence - a.confidence)
    .map((row) => ({ ...row, confidence: expect.closeTo(row.confidence, 5) }));

export function textClassTests(stage) {
  const classify = (request, path = '/v1/classify/text') => stage.ask(path, request);

  test.each([
    ['mood', (score) => predictionsOf(softmax(threeOf(score)), ['sad', 'calm', 'glad'])],
    ['tags', (score) => predictionsOf(threeOf(score).map(sigmoid))],
    ['amount', (score) => predictionsOf(threeOf(score))],
    ['spam', (score) => predictionsOf([sigmoid(score)])],
  ])('%s has its own activation', async (model, expected) => {
    const results = input.map((_, index) => ({ index, predictions: expected(scores[index]) }));
    expect((await classify({ model, input })).body.results).toEqual(results);
    expect((await classify({ input }, `/v1/run?model=${model}`)).body.results).toEqual(results);
  });

  test('the client sends one text, and top_k is in its cache key', async () => {
    const client = new ConchClient({ url: stage.conch.url, apiKey: key });
    const seen = [];
    for (const top_k of [1, 1, 2]) {
      const { results, meta } = await client.classifyText('Cached', { top_k });
      seen.push(`${results[0].predictions.length} ${meta.cache}`);
    }
    expect(seen).toEqual(['1 miss', '1 hit', '2 miss']);
  });

  test('a long text is refused, or cut and marked', async () => {
    const { error } = (await classify({ input: ['a', long] })).body;
    expect(error).toMatchObject({ code: 'text_too_long', param: 'input[1]' });
    expect((await classify({ model: 'tags', input: long })).body.results).toEqual([
      { index: 0, truncated: true, predictions: predictionsOf(threeOf(scores[3]).map(sigmoid)) },
    ]);
    expect((await classify({ input: '' })).body.error.message).toBe('input[0]: is empty.');
  });
}
