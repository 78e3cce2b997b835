import type { Backend, Model } from '@conch/backend';
import { ConchError } from '@conch/core';
import type { Scope } from '@conch/pipeline';
import type { Tensor } from '@conch/tensor';
import { decodeDetections, fillExtraInput, planDetector } from '@conch/vision';
import { rowsOf } from '../photo/sharing.ts';
import { codecs } from '../photo/steps.ts';

const mostCopies = 8;
/** With no threshold, even a blank photo shows the unit of a model's boxes. Some may lack a mask. */
const bestBoxes = { confidence: 0, iou: 1, maxDetections: 10 };

const batcherWarning =
  "Triton's dynamic batcher joins concurrent requests in the same way, and they would lose their boxes with no error. " +
  'Set max_batch_size: 1, or export the model again for the batch size that it is served with.';

type Settings = Parameters<typeof planDetector>[0];

/** Sends copies of one photo straight to the server, past the pipeline. */
export async function callerFor(
  backend: Backend,
  model: Model,
  settings: Settings,
  photo: Uint8Array,
  { signal, deadline }: Scope,
) {
  const { image, batched, decoding, extraInputs } = planDetector(settings, model);
  const { encodeImage } = await codecs();
  const pixels = new Uint8Array(image.maxByteLength);
  // The photo is blank, or has already passed `limits.pixels` in an ordinary request.
  const encoded = await encodeImage(photo, image, pixels, { maxPixels: Number.MAX_SAFE_INTEGER });
  const infer = async (copies: number): Promise<Tensor[]> => {
    const shape = copies > 1 ? encoded.shape.with(0, copies) : encoded.shape;
    const data = Buffer.concat(Array(copies).fill(pixels.subarray(0, encoded.byteLength)));
    const inputs = [
      { name: image.name, datatype: image.datatype, shape, data },
      ...extraInputs.map((input) => fillExtraInput(input, encoded.placement.tensor, copies)),
    ];
    const { outputs } = await backend.infer(model, { inputs, outputs: [] }, { signal, deadline });
    return outputs.filter(({ name }) => decoding.outputs.includes(name));
  };
  /** Throws `model_mismatch` if the preset misreads the outputs. */
  const bestScore = (outputs: Tensor[]): number =>
    decodeDetections(decoding, outputs, encoded.placement, bestBoxes)[0]?.confidence ?? 0;
  return { image, batched, infer, bestScore };
}

/**
 * Sends a photo alone, and then at every position of one call. Throws `model_mismatch` if the preset
 * misreads the model, and gives a warning if batches would lose boxes.
 */
export async function tryPositions(
  backend: Backend,
  model: Model,
  settings: Settings,
  photo: Uint8Array,
  scope: Scope,
): Promise<string | undefined> {
  const { image, batched, infer, bestScore } = await callerFor(
    backend,
    model,
    settings,
    photo,
    scope,
  );
  const single = await infer(1);
  const alone = bestScore(single);
  const copies = Math.min(model.maxBatchSize ?? 0, mostCopies);
  if (copies < 2 || !image.batched) return undefined;
  if (!batched) return `Its outputs have no batch dimension. ${batcherWarning}`;
  if (alone === 0) {
    // Only exports with their own NMS, which give a row for each box, are known for the fault.
    const [rows = 0, columns = 0] = single[0]?.shape.slice(-2) ?? [];
    const isYolo = settings.preset.startsWith('yolo');
    if (!isYolo || rows > 1000 || columns > 1000) return undefined;
    return 'Some exports with nms=True answer only the first photo of a batch, and a trial with no box cannot show that. Check again with a --photo that has something to find.';
  }

  try {
    const differs = rowsOf(await infer(copies), copies)
      .map(bestScore)
      .findIndex((score) => score === 0 || Math.abs(score - alone) > 0.05);
    if (differs === -1) return undefined;
    return `Of ${copies} copies of one photo in a call, number ${differs + 1} got another answer than it gets alone. Conch sends its photos singly, but ${batcherWarning}`;
  } catch (error) {
    if (!(error instanceof ConchError)) throw error;
    return `A call with ${copies} photos failed. ${error.message} If it cannot take batches, set max_batch_size: 1, so that Triton's dynamic batcher makes none.`;
  }
}
