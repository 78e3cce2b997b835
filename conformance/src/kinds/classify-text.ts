import { allEqual, atMost, type Kind } from '../kind.ts';
import { runReference } from '../reference.ts';
import { texts } from '../texts.ts';

interface Reply {
  results: { predictions: { class_name: string; confidence: number }[] }[];
}

type Classes = { label: string; score: number }[];

export const classifyText: Kind = {
  library: 'transformers',
  async prepare(source) {
    const expected = await runReference<Classes[]>('classify_text.py', source, texts);
    return async ({ post }) => {
      const { results } = await post<Reply>('/v1/classify/text', { input: texts, top_k: 10_000 });
      const foundFor = (index: number) => results[index]?.predictions ?? [];
      const differences = expected.flatMap((classes, index) =>
        classes.map(({ label, score }) => {
          const found = foundFor(index).find(({ class_name }) => class_name === label);
          return Math.abs((found?.confidence ?? Number.NaN) - score);
        }),
      );
      const tops = expected.map(([best], index) => foundFor(index)[0]?.class_name === best?.label);
      return [allEqual('top class', tops), atMost('probabilities', differences, 0.001)];
    };
  },
};
