import { messageOf } from '@conch/core';
import type { JpegDecoder } from './jpeg.ts';
import { decodeJpegWithSharp } from './sharp.ts';
import { loadTurboJpeg } from './turbo-jpeg.ts';

export interface JpegDecoderChoice {
  name: 'libjpeg-turbo' | 'sharp';
  /** Why libjpeg-turbo is not in use. */
  reason?: string;
  decode: JpegDecoder;
}

let choice: Promise<JpegDecoderChoice> | undefined;

/** For the files that the kernels leave: the fastest decoder that loads here. */
export function chooseJpegDecoder(): Promise<JpegDecoderChoice> {
  choice ??= loadTurboJpeg().then(
    (turbo) => ({
      name: 'libjpeg-turbo',
      // CMYK needs a colour profile to look right, and only sharp applies one.
      decode: (file, header, ...rest) =>
        (header.components === 4 ? decodeJpegWithSharp : turbo)(file, header, ...rest),
    }),
    (error) => ({ name: 'sharp', reason: messageOf(error), decode: decodeJpegWithSharp }),
  );
  return choice;
}
