import { ConchError } from '@conch/core';
import type { ModelSettings } from '@conch/core/settings';
import { InputError, type Scope, type ServedModel } from '@conch/pipeline';
import type { SettingsOf } from '../contract.ts';
import { type Counted, tokensIn } from '../text/runner.ts';
import type { contract, RankedDocument, RerankOptions } from './contract.ts';
import type { Ranking } from './request.ts';

export type Score = { logit: number } & Counted;
export type PairOptions = RerankOptions & { query: string };
export type Reranker = ServedModel<
  SettingsOf<typeof contract> & ModelSettings,
  string,
  PairOptions,
  Score
>;

export interface Ranked {
  results: RankedDocument[];
  tokens: number;
  /** How many pairs were cut, whether or not they are among the results. */
  truncated: number;
}

/** Of equal scores, the earlier document comes first. */
export async function rank(
  model: Reranker,
  { texts, param, ...options }: Ranking,
  scope: Scope,
): Promise<Ranked> {
  const { answers } = await model.run(texts, options, scope).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    // No InputError, which a batch would take to be about one of its items.
    const named = error.at(error.index, `${param}[${error.index}]`);
    throw new ConchError(named.code, named.message, { param: named.param });
  });
  // By logit, since the sigmoid makes high ones equal.
  const logitAt = (index: number): number => (answers[index] as Score).logit;
  const results = answers
    .map((_, index) => index)
    .sort((a, b) => logitAt(b) - logitAt(a))
    .slice(0, options.top_n || undefined)
    .map((index) => resultOf(model, answers[index] as Score, index, options));
  const truncated = answers.filter((answer) => answer.truncated).length;
  return { results, tokens: tokensIn(answers), truncated };
}

export function resultOf(
  { settings }: Reranker,
  { logit, truncated }: Score,
  index: number,
  { raw_scores = settings.raw_scores }: RerankOptions,
): RankedDocument {
  const relevance_score = raw_scores ? logit : 1 / (1 + Math.exp(-logit));
  return { index, relevance_score, truncated: truncated || undefined };
}
