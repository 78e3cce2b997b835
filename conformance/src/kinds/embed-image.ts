import { readFile } from 'node:fs/promises';
import { compareVectors, type Kind } from '../kind.ts';
import { photos } from '../photos.ts';
import { runReference } from '../reference.ts';

export const embedImage: Kind = {
  library: 'transformers',
  async prepare(source) {
    const paths = await photos();
    const expected = await runReference<number[][]>('embed_image.py', source, paths);
    return async ({ post }) => {
      const found: number[][] = [];
      for (const path of paths) {
        const reply = await post<{ embedding: number[] }>('/v1/embed/image', await readFile(path));
        found.push(reply.embedding);
      }
      return compareVectors(found, expected);
    };
  },
};
