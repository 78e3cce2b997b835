import { atMost, type Kind } from '../kind.ts';
import { runReference } from '../reference.ts';
import { texts } from '../texts.ts';

interface Reply {
  results: { index: number; relevance_score: number }[];
}

const longTexts = texts.filter((text) => text.length > 800);
/** With a long query, it is the query or both texts that are cut, and either may be the longer. */
const requests = [
  { query: 'What did the tide leave on the sand?', documents: [...texts, ''] },
  ...longTexts.slice(0, 2).map((query) => ({ query, documents: [texts[0], ...longTexts] })),
];

export const rerank: Kind = {
  library: 'CrossEncoder',
  async prepare(source) {
    const expected = await runReference<number[][]>('rerank.py', source, requests);
    return async ({ post }) => {
      const differences: number[] = [];
      for (const [place, request] of requests.entries()) {
        const { results } = await post<Reply>('/v2/rerank', { ...request, raw_scores: true });
        const found = new Map(
          results.map(({ index, relevance_score }) => [index, relevance_score]),
        );
        for (const [index, logit] of (expected[place] ?? []).entries())
          differences.push(Math.abs((found.get(index) ?? Number.NaN) - logit));
      }
      return [atMost(`${differences.length} logits`, differences, 0.001)];
    };
  },
};
