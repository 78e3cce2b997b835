import { readFile } from 'node:fs/promises';
import sharp from 'sharp';
import { allEqual, atMost, type Kind } from '../kind.ts';
import { photos } from '../photos.ts';

interface Classified {
  predictions: { class: number; confidence: number }[];
}

interface Reply {
  detections: (Record<'x1' | 'y1' | 'x2' | 'y2', number> & Classified)[];
  image: { width: number; height: number };
}

/** A detector followed by the classifier of this name, against that classifier alone. */
export function crops(classifier: string): Kind {
  return {
    library: '`/v1/classify` on PNG crops',
    async prepare() {
      // Of the variants, only the first sample's: each photo costs a detection and its crops twice.
      const paths = (await photos()).filter((path) => !/(?<!astronaut)\.(png|jpg)-/.test(path));
      return async ({ post }) => {
        const sameTop: boolean[] = [];
        const differences: number[] = [];
        for (const path of paths) {
          const query = `confidence=0.7&classify=${classifier}`;
          const { detections, image } = await post<Reply>(
            `/v1/detect?${query}`,
            await readFile(path),
          );
          for (const { x1, y1, x2, y2, predictions } of detections) {
            const [left, top] = [Math.trunc(x1 * image.width), Math.trunc(y1 * image.height)];
            const width = Math.max(Math.trunc(x2 * image.width) - left, 1);
            const height = Math.max(Math.trunc(y2 * image.height) - top, 1);
            const crop = sharp(path, { ignoreIcc: true })
              .autoOrient()
              .extract({ left, top, width, height });
            const alone = await post<Classified>('/v1/classify', await crop.png().toBuffer());
            sameTop.push(predictions[0]?.class === alone.predictions[0]?.class);
            for (const [rank, { confidence }] of alone.predictions.entries())
              differences.push(
                Math.abs((predictions[rank]?.confidence ?? Number.NaN) - confidence),
              );
          }
        }
        if (sameTop.length === 0) throw new Error('The detector found nothing to classify.');
        return [allEqual('top class', sameTop), atMost('probabilities', differences, 0.0001)];
      };
    },
  };
}
