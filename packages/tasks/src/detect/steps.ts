import { stepsIn } from '@conch/pipeline/steps';
import { decodeDetections } from '@conch/vision';
import type { drawDetections } from '@conch/vision/pixels';
import { codecs } from '../photo/steps.ts';

type Drawing = Parameters<typeof drawDetections>;

async function drawBoxes(
  photo: Uint8Array,
  { detections }: { detections: Drawing[1] },
  format: Drawing[2],
  limits: Drawing[3],
): Promise<Uint8Array> {
  return (await codecs()).drawDetections(photo, detections, format, limits);
}

const step = stepsIn(import.meta.url);
export const decode = step('decode', decodeDetections);
export const draw = step('decode', drawBoxes);
