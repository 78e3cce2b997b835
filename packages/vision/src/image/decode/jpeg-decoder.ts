import { messageOf } from '@conch/core';
import { decodeWhole, type JpegDecoder } from './jpeg.ts';
import { decodeJpegWithSharp } from './sharp.ts';
import { loadTurboJpeg } from './turbo-jpeg.ts';

export interface JpegDecoderChoice {
  name: 'libjpeg-turbo' | 'sharp';
  /** Why libjpeg-turbo is not in use. */
  reason?: string;
  decode: JpegDecoder;
}

let choice: Promise<JpegDecoderChoice> | undefined;

/** For the files that the kernels decline: the fastest decoder that loads here. */
export function chooseJpegDecoder(): Promise<JpegDecoderChoice> {
  choice ??= loadTurboJpeg().then(
    (turbo) => ({ name: 'libjpeg-turbo', decode: withCmykProfiles(turbo) }),
    (error) => ({ name: 'sharp', reason: messageOf(error), decode: decodeJpegWithSharp }),
  );
  return choice;
}

/** CMYK needs a colour profile to look right, and only sharp applies one. */
function withCmykProfiles(turbo: JpegDecoder): JpegDecoder {
  return async (file, header, workspace, shrink, convertRgb) => {
    if (header.components !== 4 || convertRgb) return turbo(file, header, workspace, shrink);
    // Unlike sharp, libjpeg-turbo can tell whether a file with no EOI marker is whole.
    const whole = await decodeWhole(turbo, file, header, workspace, 8);
    return decodeJpegWithSharp(whole.file, header, workspace, shrink);
  };
}
