import { readFile } from 'node:fs/promises';
import { allEqual, atMost, type Kind } from '../kind.ts';
import { photos } from '../photos.ts';
import { runReference } from '../reference.ts';

type Corners = [x1: number, y1: number, x2: number, y2: number];

/** Those that score over 0.7, in pixels. */
type Expected = { label: string; score: number; box: Corners }[];

interface Reply {
  detections: (Record<'x1' | 'y1' | 'x2' | 'y2' | 'confidence', number> & { class_name: string })[];
  image: { width: number; height: number };
}

export const detect: Kind = {
  library: 'transformers',
  async prepare(source) {
    const paths = await photos();
    const answers = await runReference<Expected[]>('detect.py', source, paths);
    return async ({ post }) => {
      const matches: { iou: number; difference: number }[] = [];
      const extras: boolean[] = [];
      for (const [index, expected] of answers.entries()) {
        const photo = await readFile(paths[index] as string);
        const { detections, image } = await post<Reply>('/v1/detect?confidence=0.6', photo);
        const left = new Set(detections);
        for (const { label, score, box } of expected) {
          // Conch clips its boxes to the photo, and the pipeline does not.
          const theirs = box.map((pixels, at) =>
            Math.min(Math.max(pixels / (at % 2 ? image.height : image.width), 0), 1),
          ) as Corners;
          const [best] = [...left]
            .filter(({ class_name }) => class_name === label)
            .map((ours) => ({ ours, iou: overlap([ours.x1, ours.y1, ours.x2, ours.y2], theirs) }))
            .sort((a, b) => b.iou - a.iou);
          if (best) left.delete(best.ours);
          const difference = Math.abs((best?.ours.confidence ?? 0) - score);
          matches.push({ iou: best?.iou ?? 0, difference });
        }
        extras.push([...left].some(({ confidence }) => confidence > 0.72));
      }
      const least = Math.min(...matches.map(({ iou }) => iou));
      return [
        {
          text: `least IoU ${least.toFixed(4)} of ${matches.length} boxes`,
          holds: matches.length > 0 && least > 0.95,
        },
        atMost(
          'scores',
          matches.map(({ difference }) => difference),
          0.02,
        ),
        allEqual(
          'sets of boxes',
          extras.map((extra) => !extra),
        ),
      ];
    };
  },
};

function overlap(a: Corners, b: Corners): number {
  const area = ([x1, y1, x2, y2]: Corners): number => Math.max(x2 - x1, 0) * Math.max(y2 - y1, 0);
  const shared = area(
    a.map((side, at) => (at < 2 ? Math.max : Math.min)(side, b[at] as number)) as Corners,
  );
  return shared / (area(a) + area(b) - shared);
}
