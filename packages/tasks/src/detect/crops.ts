// Detects, and then classifies or embeds each box. Every model takes its own turn through the pipeline.
// So each has its own cache entry, and gives up its tensor memory before the next asks for any.
import { ConchError, quote } from '@conch/core';
import { modelNamed, type Scope, type ServedModel } from '@conch/pipeline';
import type { Region } from '@conch/vision';
import type { Prediction } from '../classify/contract.ts';
import type { OptionsOf } from '../contract.ts';
import { withMemos } from '../photo/memos.ts';
import type { Run } from '../task.ts';
import { type contract, type Detection, maxCrops } from './contract.ts';

type Found = { detections: Detection[] };

/** The options that shape the detector's own answer. */
export type DetectorOptions = Omit<OptionsOf<typeof contract>, 'classify' | 'embed' | 'top_k'>;

/** A model that is given each box, and what its answer adds to that box. */
interface CropModel {
  model: ServedModel;
  options: object;
  fields(answer: never): object;
}

/** Throws at once if a model is not among those `granted`, or there could be too many boxes. */
export function withCrops<Answer extends Found>(
  detector: Pick<ServedModel<never, Uint8Array, DetectorOptions, Answer>, 'run'>,
  { classify, embed, top_k, ...options }: OptionsOf<typeof contract>,
  granted: readonly ServedModel[],
): Run<Uint8Array, Answer> {
  const cropModels: CropModel[] = [];
  if (classify) {
    const model = modelFor('classify', 'classify', classify, granted);
    const fields = ({ predictions }: { predictions: Prediction[] }) => ({ predictions });
    cropModels.push({ model, options: { top_k }, fields });
  }
  if (embed) {
    const model = modelFor('embed', 'embed_image', embed, granted);
    cropModels.push({ model, options: {}, fields: (embedding: Float32Array) => ({ embedding }) });
  }
  if (cropModels.length === 0) return (photos, scope) => detector.run(photos, options, scope);
  if (options.max_detections > maxCrops) {
    const message = `max_detections: expected at most ${maxCrops} with classify or embed, but got ${options.max_detections}.`;
    throw new ConchError('invalid_request', message, { param: 'max_detections' });
  }

  const run: Run<Uint8Array, Answer> = async (photos, scope) => {
    const { answers, origin } = await detector.run(photos, options, scope);
    const extended: Answer[] = [];
    for (const [index, answer] of answers.entries()) {
      let { detections } = answer;
      for (const cropModel of detections.length > 0 ? cropModels : [])
        detections = await extend(detections, photos[index] as Uint8Array, cropModel, scope);
      extended.push({ ...answer, detections });
    }
    return { answers: extended, origin };
  };
  return (photos, scope) => withMemos(photos, (kept) => run(kept, scope));
}

/** The detections may be the cache's own, so they are copied. */
async function extend(
  detections: readonly Detection[],
  photo: Uint8Array,
  { model, options, fields }: CropModel,
  scope: Scope,
): Promise<Detection[]> {
  const boxes = detections.map(({ x1, y1, x2, y2 }): Region => [x1, y1, x2, y2]);
  const { model: detector, cacheStatus: before } = scope;
  try {
    const { answers } = await model.run([photo], { ...options, boxes }, scope);
    const own = answers[0] as never[];
    scope.cacheStatus = combined(before, scope.cacheStatus);
    return detections.map((detection, at) => ({ ...detection, ...fields(own[at] as never) }));
  } finally {
    // The request is counted for the model that it named.
    scope.model = detector;
  }
}

function combined(a: Scope['cacheStatus'], b: Scope['cacheStatus']): Scope['cacheStatus'] {
  if (a === b) return a;
  return [a, b].some((status) => status === 'hit' || status === 'partial') ? 'partial' : 'miss';
}

function modelFor(
  param: string,
  task: string,
  name: string,
  granted: readonly ServedModel[],
): ServedModel {
  const candidates = granted.filter((model) => model.task === task);
  const found = modelNamed(candidates, name);
  if (found) return found;
  const known = candidates.map((model) => model.name).join(', ') || 'none';
  const message = `${param}: there is no ${task} model named ${quote(name)}. The ${task} models are: ${known}.`;
  throw new ConchError('model_not_found', message, { param });
}
