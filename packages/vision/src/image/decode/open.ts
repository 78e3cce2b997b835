import { openBmp } from './bmp.ts';
import type { Format } from './format.ts';
import { openJpeg } from './jpeg.ts';
import { chooseJpegDecoder } from './jpeg-decoder.ts';
import type { Photo } from './photo.ts';
import { openWithSharp } from './sharp.ts';

export async function openPhoto(file: Buffer, format: Format): Promise<Photo> {
  if (format === 'JPEG') return openJpeg(file, (await chooseJpegDecoder()).decode);
  return format === 'BMP' ? openBmp(file) : openWithSharp(file);
}
