import koffi from 'koffi';
import { turboJpegPath } from '../src/image/decode/turbo-jpeg.ts';
import type { Picture } from './images.ts';

/** From turbojpeg.h. */
export const subsamplings = { '4:4:4': 0, '4:2:2': 1, '4:2:0': 2, grey: 3, '4:4:0': 4 };
const grey = 6;
const parameters = {
  noRealloc: 2,
  quality: 3,
  subsampling: 4,
  precision: 7,
  colourspace: 8,
  optimize: 11,
  progressive: 12,
  arithmetic: 14,
  lossless: 15,
  restartBlocks: 18,
};

/** Writes the kinds of JPEG that sharp cannot. With 16-bit samples, the file has 12 bits unless `precision` says otherwise. */
export function encodeWithTurbo(
  { width, height, rgb }: Omit<Picture, 'rgb'> & { rgb: Uint8Array | Int16Array },
  options: Partial<Record<keyof typeof parameters, number>>,
): Buffer {
  const library = koffi.load(turboJpegPath());
  const handle: unknown = library.func('void *tj3Init(int)')(0);
  const set = library.func('int tj3Set(void *, int, int)');
  for (const [name, value] of Object.entries({
    noRealloc: 1,
    quality: 95,
    subsampling: 0,
    ...options,
  }))
    set(handle, parameters[name], value);

  const file = Buffer.alloc(65_536 + 8 * rgb.length);
  const length = [file.length];
  const bits = (options.precision ?? 0) > 12 ? 16 : rgb instanceof Int16Array ? 12 : 8;
  const format = rgb.length === width * height ? grey : 0;
  const compress = library.func(
    `int tj3Compress${bits}(void *, void *, int, int, int, int, void **, _Inout_ size_t *)`,
  );
  const status = compress(handle, rgb, width, 0, height, format, [file], length);
  library.func('void tj3Destroy(void *)')(handle);
  if (status !== 0) throw new Error('libjpeg-turbo could not write the picture');
  return file.subarray(0, length[0]);
}
