import { decodeBaselineJpeg } from './baseline-jpeg.ts';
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
  return {
    ...jpeg,
    decode(workspace, shrink, convertRgb) {
      const raster = decodeBaselineJpeg(file, jpeg, workspace, shrink);
      if (raster) return raster;
      return jpeg.decode(workspace, shrink, convertRgb);
    },
  };
}
