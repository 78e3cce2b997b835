import { describeTensor, type TensorSpec } from '@conch/tensor';
import { boxAround } from '../box.ts';
import type { Decoder } from '../decoder.ts';
import { scanPlanes } from '../scan.ts';
import { assertFloats, hasShape, listTensors, Mismatch, sidesOf } from '../shapes.ts';
import { assertClasses } from '../table.ts';
import { assertScore } from '../values.ts';

const stride = 4;

/** The published export numbers its outputs. Others name them, or keep only their order. */
const maps = {
  scores: { channels: 1, name: /^537$|heat|score/i },
  sizes: { channels: 2, name: /^538$|scale|size/i },
  offsets: { channels: 2, name: /^539$|offset/i },
};

/** Maps over one grid: a face's score; its log height and width; its y and x offset. */
export const centerface: Decoder<keyof typeof maps> = {
  match(outputs, { size, labelCount }) {
    const scores = findMap(outputs, 'scores', []);
    const sizes = findMap(outputs, 'sizes', [scores]);
    const offsets = findMap(outputs, 'offsets', [scores, sizes]);
    const [rows, columns] = [Math.ceil(size.height / stride), Math.ceil(size.width / stride)];
    for (const map of [scores, sizes, offsets]) {
      assertFloats(map);
      if (hasShape(map, [-1, rows, columns])) continue;
      throw new Mismatch(
        `a ${size.width}×${size.height} input has a grid of ${rows} rows and ${columns} columns, ` +
          `but the model gives ${describeTensor(map)}`,
      );
    }
    assertClasses(scores, 1, 0, labelCount);
    return { scores, sizes, offsets };
  },

  read({ scores, sizes, offsets }, { floor }) {
    const [rows, columns] = sidesOf(scores);
    const geometry = [sizes, offsets].map((tensor) => ({ tensor, first: 0, count: 2 }));
    const { hits, outlier } = scanPlanes(
      { tensor: scores, first: 0, count: 1 },
      geometry,
      rows * columns,
      floor,
    );
    assertScore(outlier);
    return hits.map((hit) => {
      const [logHeight, logWidth, y, x] = hit.values;
      return boxAround(
        [
          ((hit.anchor % columns) + x + 0.5) * stride,
          (Math.floor(hit.anchor / columns) + y + 0.5) * stride,
          Math.exp(logWidth) * stride,
          Math.exp(logHeight) * stride,
        ],
        hit,
      );
    });
  },
};

function findMap<T extends TensorSpec>(
  outputs: readonly T[],
  role: keyof typeof maps,
  taken: readonly T[],
): T {
  const { channels, name } = maps[role];
  const fitting = outputs.filter(
    (output) => !taken.includes(output) && hasShape(output, [channels, -1, -1]),
  );
  const map =
    fitting.find((output) => name.test(output.name)) ??
    fitting.find((output) => !Object.values(maps).some((other) => other.name.test(output.name)));
  if (map) return map;
  throw new Mismatch(
    `it reads ${role} shaped [N,${channels},H,W], but the model gives ${listTensors(outputs)}`,
  );
}
