import { decodeBaselineJpeg, streamBaselineJpeg } from './baseline-jpeg.ts';
import { openBmp } from './bmp.ts';
import type { Format } from './format.ts';
import { openHeic } from './heic.ts';
import { openJpeg } from './jpeg.ts';
import { chooseJpegDecoder } from './jpeg-decoder.ts';
import type { Photo, Shrink } from './photo.ts';
import { PixelMemo } from './pixel-memo.ts';
import { openWithSharp } from './sharp.ts';

/** `memo` is the memory of a `PixelMemo` for this file. */
export async function openPhoto(file: Buffer, format: Format, memo?: Uint8Array): Promise<Photo> {
  if (format === 'JPEG') return openAnyJpeg(file, memo);
  if (format === 'HEIC') return openHeic(file);
  return format === 'BMP' ? openBmp(file) : openWithSharp(file);
}

/** The kernels try first. A file that they decline is decoded again by libjpeg. */
async function openAnyJpeg(file: Buffer, memory: Uint8Array | undefined): Promise<Photo> {
  const jpeg = openJpeg(file, (await chooseJpegDecoder()).decode);
  // Only the kernels' pixels are kept, since no setting changes those.
  const memoAt = (shrink: Shrink) =>
    memory && shrink === 1 ? PixelMemo.in(memory, jpeg) : undefined;
  let declined = false;
  return {
    ...jpeg,
    stream(workspace, shrink, use) {
      // A turned photo is read across its rows, or from the bottom.
      if (jpeg.orientation !== 1 || memoAt(shrink)) return undefined;
      const result = streamBaselineJpeg([file, jpeg, workspace, shrink], use);
      declined = result === undefined;
      return result;
    },
    decode(workspace, shrink, convertRgb) {
      const withKernels = () =>
        declined ? undefined : decodeBaselineJpeg(file, jpeg, workspace, shrink);
      const memo = memoAt(shrink);
      const raster = memo ? memo.through(workspace, withKernels) : withKernels();
      return raster ?? jpeg.decode(workspace, shrink, convertRgb);
    },
  };
}
