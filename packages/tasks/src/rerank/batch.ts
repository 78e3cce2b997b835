import { ConchError, parseRequest } from '@conch/core';
import type { Scope } from '@conch/pipeline';
import type { Answerer, Result } from '../task.ts';
import { type RerankOptions, rerankOptions } from './contract.ts';
import { type Reranker, rank, resultOf } from './rank.ts';
import { readItem } from './request.ts';

/** Each item of a batch is a whole request, or a text to score against the batch's `query`. */
export function answerItems(model: Reranker, given: object): Answerer {
  const options = parseRequest(rerankOptions, given);
  return async (inputs, scope) => {
    const items = inputs.map((input) =>
      typeof input === 'string' ? input : readItem(input, options),
    );
    const texts = items.filter((item) => typeof item === 'string');
    const scored = (await scoreTexts(model, texts, options, scope)).values();
    const results: Result[] = [];
    for (const item of items) {
      if (typeof item === 'string') results.push(scored.next().value as Result);
      else results.push({ results: (await rank(model, item, scope)).results });
    }
    return results;
  };
}

async function scoreTexts(
  model: Reranker,
  texts: string[],
  { query, ...options }: RerankOptions,
  scope: Scope,
): Promise<Result[]> {
  if (texts.length === 0) return [];
  if (query === undefined) {
    const message =
      'query: is missing. Score texts against one with ?query=, or send JSON lines of {"input": {"query": ..., "documents": [...]}}.';
    throw new ConchError('invalid_request', message, { param: 'query' });
  }
  const { answers } = await model.run(texts, { ...options, query }, scope);
  return answers.map((score) => ({ results: [resultOf(model, score, 0, options)] }));
}
