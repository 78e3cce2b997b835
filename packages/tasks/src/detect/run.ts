import { ConchError, nearest, quote } from '@conch/core';
import { type Box, type Details, fillExtraInput, planDetector, type Size } from '@conch/vision';
import { blankPhoto } from '../blank-inputs.ts';
import { byteLengthOf, expectedOutput } from '../outputs.ts';
import { photoResult, photoRunner } from '../photo/runner.ts';
import type { Task } from '../task.ts';
import { contract, type Detection } from './contract.ts';
import { type DetectorOptions, withCrops } from './crops.ts';
import { tryPositions } from './positions.ts';
import { asDetector } from './propose.ts';
import { decode, draw } from './steps.ts';

type Answer = { detections: Detection[]; image: Size };

const detect: Task<typeof contract, Answer, Uint8Array, DetectorOptions> = {
  contract,

  prepare(settings, model) {
    const { image, extraInputs, outputs, batched, decoding, labels } = planDetector(
      settings,
      model,
    );
    // Where the metadata leaves a size open, the largest answer so far stands in for it.
    const expected = outputs.map(expectedOutput);

    return photoRunner(model, {
      image,
      outputs: expected,
      extraInputs: (size, photos) =>
        extraInputs.map((input) => fillExtraInput(input, size, photos)),
      shareable: batched,
      // A mask's edge moves with the rounding that differs between batch sizes.
      comparable: ({ detections }) => detections.map(({ mask: _, ...rest }) => rest),
      isEvidence: ({ detections }) => detections.length > 0,
      reader(options, context) {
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
          const size = byteLengthOf(tensors);
          const boxes = await context.step(decode, [decoding, tensors, placement, wanted], size);
          const detections = boxes.map((box) => labelled(box, labels));
          return { detections, image: placement.image };
        };
      },
    });
  },

  compose: withCrops,

  result: ({ detections, image }, origin) =>
    photoResult({ detections, num_detections: detections.length, image }, origin),

  draw: { name: 'detections', step: draw },

  async trial(model, { backend, photo, scope }) {
    const shown = photo ?? blankPhoto();
    const { answers } = await model.run([shown], contract.options.parse({}), scope);
    const onServer = await backend.model(model.onServer);
    const doubt = await tryPositions(backend, onServer, model.settings, shown, scope);
    if (!photo) return { outcome: 'read a blank photo', doubt };
    const names = [...new Set(answers[0]?.detections.map(({ class_name }) => class_name))];
    if (names.length > 0) return { outcome: `found ${names.map(quote).join(', ')}`, doubt };
    const advice = 'If the photo shows something that it knows, check its preset and "image".';
    return { outcome: 'found nothing', doubt: doubt ? `${advice} ${doubt}` : advice };
  },

  propose: { rank: 30, from: asDetector },
};
export default detect;

/** Spelled out, since spreading is slow, and a photo may have 300 boxes. */
function labelled(box: Box & Details, labels: readonly string[]): Detection {
  const { x1, y1, x2, y2, confidence, mask, keypoints } = box;
  const class_name = labels[box.class] ?? String(box.class);
  const detection: Detection = { x1, y1, x2, y2, confidence, class: box.class, class_name };
  if (mask) detection.mask = mask;
  if (keypoints) detection.keypoints = keypoints;
  return detection;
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
