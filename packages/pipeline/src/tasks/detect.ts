import { ConchError, nearest, quote } from '@conch/core';
import type { Detection, DetectOptions } from '@conch/core/api';
import type { DetectSettings } from '@conch/core/settings';
import { rawByteLength, type TensorSpec } from '@conch/tensor';
import { decodeDetections, planDetector } from '@conch/vision';
import { isCheapToRead, onePhoto, type PhotoInput, type PhotoModel } from './photo.ts';
import { photoGroup } from './photo-group.ts';
import type { Task } from './task.ts';

export interface DetectAnswer {
  detections: Detection[];
  image: { width: number; height: number };
}

export const detect: Task<DetectSettings, PhotoInput<DetectOptions>, DetectAnswer> = {
  prepare(settings, model) {
    const { image, outputs, batched, decoding, labels } = planDetector(settings, model);
    // Where the metadata leaves a size open, the largest answer so far stands in for it.
    const expected = outputs.map((spec) => ({
      name: spec.name,
      byteLength: sizeForOnePhoto(spec),
    }));

    const reader: PhotoModel<DetectOptions, DetectAnswer>['reader'] = (options, run) => {
      const wanted = {
        confidence: options.confidence,
        iou: options.iou,
        maxDetections: options.max_detections,
        classes: options.classes?.map((given) => classNumber(given, labels)),
      };
      return async (tensors, placement) => {
        for (const output of expected) {
          const received = tensors.find(({ name }) => name === output.name)?.data.byteLength ?? 0;
          output.byteLength = Math.max(output.byteLength, received);
        }
        const boxes = isCheapToRead(tensors)
          ? await run.inline('decode', () => decodeDetections(decoding, tensors, placement, wanted))
          : await run.inWorker('decode', (work) =>
              work('decodeDetections', decoding, tensors, placement, wanted),
            );
        const detections = boxes.map((box) => ({
          ...box,
          class_name: labels[box.class] ?? String(box.class),
        }));
        return { detections, image: placement.image };
      };
    };
    const detector = { image, outputs: expected, reader };
    const hasBoxes = ({ detections }: DetectAnswer): boolean => detections.length > 0;
    const group = batched ? photoGroup(model, detector, hasBoxes) : undefined;
    return Object.assign(onePhoto(detector), { group });
  },
};

function sizeForOnePhoto({ datatype, shape }: TensorSpec): number {
  return rawByteLength({ datatype, shape: shape.map((length) => (length < 0 ? 1 : length)) });
}

function classNumber(given: string | number, labels: readonly string[]): number {
  const named = typeof given === 'string' ? labels.indexOf(given) : -1;
  if (named !== -1) return named;
  if (/^\d+$/.test(String(given)) && (labels.length === 0 || Number(given) < labels.length))
    return Number(given);

  const match = typeof given === 'string' && nearest(given, labels);
  const known =
    labels.length > 0
      ? `Its classes are 0 to ${labels.length - 1}.`
      : 'It has no labels, so name classes by number.';
  throw new ConchError(
    'invalid_request',
    `classes: the model has no class ${quote(given)}. ${match ? `Did you mean "${match}"?` : known}`,
    { param: 'classes' },
  );
}
