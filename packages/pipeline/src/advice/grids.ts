// YOLOX gives offsets within grid cells. YOLOv5, and some exports of YOLOX, give pixels in a table
// of the same shape. Read the wrong way, either gives no boxes and no error.
import type { Backend, Model } from '@conch/backend';
import { ConchError } from '@conch/core';
import type { DetectSettings } from '@conch/core/settings';
import { readNumbers } from '@conch/tensor';
import { imageShape, planDetector } from '@conch/vision';
import type { Effort } from '../scope.ts';
import { blankTensor } from './blank-inputs.ts';

/** Throws `model_mismatch` if the model's own numbers show that its preset misreads them. */
export async function checkGrids(
  backend: Backend,
  model: Model,
  settings: DetectSettings,
  { signal, deadline }: Effort,
): Promise<void> {
  const { preset } = settings;
  if (preset !== 'yolox' && preset !== 'yolov5') return;
  const { image, decoding } = planDetector(settings, model);
  const inputs = [blankTensor({ ...image, shape: imageShape(image, image.size) })];
  const request = { inputs, outputs: decoding.outputs.map((name) => ({ name })) };
  const [table] = (await backend.infer(model, request, { signal, deadline })).outputs;
  if (!table) return;

  const columns = table.shape.at(-1) as number;
  const centres = Array.from(readNumbers(table)).filter((_, index) => index % columns === 0);
  // Whatever the photo, anchors cover all of it, so centres in pixels reach its far half.
  const inPixels = centres.some((x) => x > image.size.width / 2);
  if (preset === 'yolov5' && !inPixels) {
    throw new ConchError(
      'model_mismatch',
      'Its shape fits the yolov5 preset, but its boxes are not in pixels, so none would be found. It looks like YOLOX: try preset: yolox.',
    );
  }
  if (preset === 'yolox' && inPixels) {
    throw new ConchError(
      'model_mismatch',
      'Its shape fits the yolox preset, but its boxes are already in pixels, so none would be right. Try preset: yolov5 and, if it is YOLOX, image: { channels: bgr, scale: 1, align: top-left }.',
    );
  }
}
