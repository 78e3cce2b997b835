import { ConchError } from '@conch/core';
import { describeTensor, readNumbers, type Tensor } from '@conch/tensor';
import { loadSharp } from '../image/load-sharp.ts';
import { type PictureFormat, writePicture } from './formats.ts';
import { type Layout, type PictureShape, pictureShape } from './picture-shape.ts';
import { defaultRange, type Range, rangeOf } from './value-range.ts';

export interface PictureOptions {
  format: PictureFormat;
  /** The values that become black and white, or `auto` for the tensor's own least and greatest. */
  range?: Range | 'auto' | undefined;
  /** The tensor's order of colours. A fourth channel is alpha either way. */
  channels?: 'rgb' | 'bgr' | undefined;
  /** Needed only for a shape that reads both ways. */
  layout?: Layout | undefined;
}

/** A mask, a depth map or a photo, as an image file. Values outside the range are clipped, and NaN is black. */
export async function tensorToPicture(tensor: Tensor, options: PictureOptions): Promise<Buffer> {
  if (tensor.datatype === 'BYTES') {
    const message = `${describeTensor(tensor)} holds no numbers, so it cannot be a picture.`;
    throw new ConchError('invalid_request', message, { param: 'format' });
  }
  const shape = pictureShape(tensor, options.layout);
  const values = readNumbers(tensor);
  const range =
    options.range === 'auto'
      ? rangeOf(values)
      : checked(options.range ?? defaultRange(tensor.datatype, shape.channels, values));

  const { width, height, channels } = shape;
  const pixels = toPixels(values, shape, range, options.channels === 'bgr');
  const raw = { width, height, channels };
  const image = (await loadSharp())(pixels, { raw, limitInputPixels: false });
  return writePicture(channels === 1 ? image.toColourspace('b-w') : image, shape, options.format);
}

/** A range may run downwards, which inverts the picture. */
function checked(range: Range): Range {
  if (range.every(Number.isFinite) && range[0] !== range[1]) return range;
  const message = `range: expected two different finite numbers, but got ${range.join(' and ')}.`;
  throw new ConchError('invalid_request', message, { param: 'range' });
}

function toPixels(
  values: ArrayLike<number>,
  { width, height, channels, layout }: PictureShape,
  [black, white]: Range,
  reversed: boolean,
): Uint8ClampedArray {
  const count = width * height;
  const [channelStep, pixelStep] = layout === 'chw' ? [count, 1] : [1, channels];
  const gain = 255 / (white - black);
  // This array rounds, clips, and stores NaN as 0.
  const pixels = new Uint8ClampedArray(count * channels);
  for (let channel = 0; channel < channels; channel++) {
    const source = reversed && channels > 1 && channel < 3 ? 2 - channel : channel;
    let from = source * channelStep;
    for (let to = channel; to < pixels.length; to += channels, from += pixelStep)
      pixels[to] = ((values[from] as number) - black) * gain;
  }
  return pixels;
}
