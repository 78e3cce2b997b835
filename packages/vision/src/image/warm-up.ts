import { chooseJpegDecoder } from './decode/jpeg-decoder.ts';
import { encodeImage } from './encode.ts';
import { detectorRecipe } from './recipes.ts';
import { planImageInput } from './spec.ts';

/** Which fast paths this thread uses. Plain data, for `/health`. */
export interface ImagePathStatus {
  jpegDecoder: 'libjpeg-turbo' | 'sharp';
  /** Why libjpeg-turbo is not in use. */
  reason?: string | undefined;
}

const recipe = { ...detectorRecipe, size: { width: 320, height: 320 } };

/** A flat JPEG of 16×8 pixels. */
const sample = Buffer.from(
  '/9j/2wBDAP//////////////////////////////////////////////////////////////////////////////////////wAALCAAIABABAREA/8QAFAABAAAAAAAAAAAAAAAAAAAAAP/EABQQAQAAAAAAAAAAAAAAAAAAAAD/2gAIAQEAAD8AD//Z',
  'base64',
);

export async function imagePathStatus(): Promise<ImagePathStatus> {
  const { name, reason } = await chooseJpegDecoder();
  return { jpegDecoder: name, reason };
}

/** Loads the JPEG decoder, and runs the kernels that resize and convert long enough for V8 to optimize them. */
export async function warmUpImagePath(): Promise<void> {
  for (const datatype of ['FP32', 'FP16', 'UINT8'] as const) {
    const spec = planImageInput({ name: 'warm-up', datatype, shape: [3, -1, -1] }, recipe, {});
    const target = new Uint8Array(spec.maxByteLength);
    for (let round = 0; round < 4; round++) {
      await encodeImage(sample, spec, target, { maxPixels: Number.POSITIVE_INFINITY });
    }
  }
}
