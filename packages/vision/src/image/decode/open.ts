import { decodeBaselineJpeg, streamBaselineJpeg } from './baseline-jpeg.ts';
import { openBmp } from './bmp.ts';
import type { Format } from './format.ts';
import { openHeic } from './heic.ts';
import { openJpeg } from './jpeg.ts';
import { chooseJpegDecoder } from './jpeg-decoder.ts';
import type { Photo } from './photo.ts';
import { openWithSharp } from './sharp.ts';

export async function openPhoto(file: Buffer, format: Format): Promise<Photo> {
  if (format === 'JPEG') return openAnyJpeg(file);
  if (format === 'HEIC') return openHeic(file);
  return format === 'BMP' ? openBmp(file) : openWithSharp(file);
}

/** The kernels try first. A file that they decline is decoded again by libjpeg. */
async function openAnyJpeg(file: Buffer): Promise<Photo> {
  const jpeg = openJpeg(file, (await chooseJpegDecoder()).decode);
  let declined = false;
  return {
    ...jpeg,
    stream(workspace, shrink, use) {
      // A turned photo is read across its rows, or from the bottom.
      if (jpeg.orientation !== 1) return undefined;
      const result = streamBaselineJpeg([file, jpeg, workspace, shrink], use);
      declined = result === undefined;
      return result;
    },
    decode(workspace, shrink, convertRgb) {
      const raster = declined ? undefined : decodeBaselineJpeg(file, jpeg, workspace, shrink);
      return raster ?? jpeg.decode(workspace, shrink, convertRgb);
    },
  };
}
