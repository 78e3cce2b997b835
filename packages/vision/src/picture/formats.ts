import { ConchError } from '@conch/core';
import type { Sharp } from 'sharp';
import type { Size } from '../image/spec.ts';

export type PictureFormat = 'png' | 'jpeg' | 'webp';

const formats: Record<PictureFormat, { maxSide: number; encoder(image: Sharp): Sharp }> = {
  png: { maxSide: 10_000_000, encoder: (image) => image.png({ compressionLevel: 3 }) },
  jpeg: {
    maxSide: 65_500,
    // Subsampled colour would smear thin lines and small text.
    encoder: (image) =>
      image.flatten({ background: 'white' }).jpeg({ quality: 90, chromaSubsampling: '4:4:4' }),
  },
  webp: { maxSide: 16_383, encoder: (image) => image.webp({ quality: 90, effort: 2 }) },
};

export function writePicture(image: Sharp, size: Size, format: PictureFormat): Promise<Buffer> {
  const { maxSide, encoder } = formats[format];
  if (Math.max(size.width, size.height) > maxSide) {
    throw new ConchError(
      'invalid_request',
      `The picture is ${size.width}×${size.height}, and a side of a ${format} file may be at most ${maxSide}.`,
      { param: 'format' },
    );
  }
  return encoder(image).toBuffer();
}
