import { chooseJpegDecoder } from './decode/jpeg-decoder.ts';
import { encodeImage } from './encode.ts';
import { type ImageRecipe, planImageInput } from './spec.ts';

/** Which fast paths this thread uses. Plain data, for `/health`. */
export interface ImagePathStatus {
  jpegDecoder: 'libjpeg-turbo' | 'sharp';
  /** Why libjpeg-turbo is not in use. */
  reason?: string | undefined;
}

const recipe: ImageRecipe = {
  size: { width: 320, height: 320 },
  fit: 'letterbox',
  align: 'center',
  pad: 0,
  channels: 'rgb',
  scale: 1,
  mean: [0, 0, 0],
  std: [1, 1, 1],
  enlarge: true,
  exact: false,
  rounding: 'half-even',
};

/** A flat JPEG of 16×8 pixels. */
const sample = Buffer.from(
  '/9j/2wBDAP//////////////////////////////////////////////////////////////////////////////////////wAALCAAIABABAREA/8QAFAABAAAAAAAAAAAAAAAAAAAAAP/EABQQAQAAAAAAAAAAAAAAAAAAAAD/2gAIAQEAAD8AD//Z',
  'base64',
);

export async function imagePathStatus(): Promise<ImagePathStatus> {
  const { name, reason } = await chooseJpegDecoder();
  return { jpegDecoder: name, reason };
}

/** Loads the JPEG decoder, and runs every kernel long enough for V8 to optimize it. */
export async function warmUpImagePath(): Promise<void> {
  for (const datatype of ['FP32', 'FP16', 'UINT8'] as const) {
    const spec = planImageInput({ name: 'warm-up', datatype, shape: [3, -1, -1] }, recipe, {});
    const target = new Uint8Array(spec.maxByteLength);
    for (let round = 0; round < 4; round++) {
      await encodeImage(sample, spec, target, { maxPixels: Number.POSITIVE_INFINITY });
    }
  }
}
