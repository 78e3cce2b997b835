import { readFile } from 'node:fs/promises';
import { allEqual, atMost, type Kind } from '../kind.ts';
import { photos } from '../photos.ts';
import { runReference } from '../reference.ts';

/** Every class, best first. */
type Expected = { label: string; score: number }[];

interface Reply {
  predictions: { class_name: string; confidence: number }[];
}

export function classify(library: 'transformers' | 'timm'): Kind {
  return {
    library,
    async prepare(source) {
      const paths = await photos();
      const answers = await runReference<Expected[]>(`classify_${library}.py`, source, paths);
      return async ({ post }) => {
        const sameTop: boolean[] = [];
        const differences: number[] = [];
        for (const [index, expected] of answers.entries()) {
          const photo = await readFile(paths[index] as string);
          const { predictions } = await post<Reply>('/v1/classify?top_k=10000', photo);
          sameTop.push(predictions[0]?.class_name === expected[0]?.label);
          // Two classes may share a name. Each side lists them best first.
          const ours = Map.groupBy(predictions, ({ class_name }) => class_name);
          for (const { label, score } of expected)
            differences.push(
              Math.abs((ours.get(label)?.shift()?.confidence ?? Number.NaN) - score),
            );
        }
        return [allEqual('top class', sameTop), atMost('probabilities', differences, 0.01)];
      };
    },
  };
}
