import { compareVectors, type Kind } from '../kind.ts';
import { runReference } from '../reference.ts';
import { texts } from '../texts.ts';

/** The library cannot load an ONNX copy, so it runs the `original`. */
export function embed(original?: string): Kind {
  return {
    library: 'sentence-transformers',
    async prepare(source) {
      const expected = await runReference<number[][]>('embed.py', original ?? source, texts);
      return async ({ post }) => {
        const reply = await post<{ data: { embedding: number[] }[] }>('/v1/embeddings', {
          input: texts,
        });
        return compareVectors(
          reply.data.map(({ embedding }) => embedding),
          expected,
        );
      };
    },
  };
}
