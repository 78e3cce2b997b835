import { messageOf } from '@conch/core';
import type { Sharp, SharpOptions } from 'sharp';
import type { Raster } from '../kernels/raster.ts';
import type { Workspace } from '../kernels/workspace.ts';
import { loadSharp } from '../load-sharp.ts';
import type { JpegDecoder } from './jpeg.ts';
import { hasEoi } from './jpeg-segments.ts';
import { DamagedFile, type Photo, shrinkSize } from './photo.ts';

/** PNG, WebP, AVIF, TIFF and GIF. Of several frames or pages, the first. */
export async function openWithSharp(file: Buffer): Promise<Photo> {
  const header = await open(file, {});
  const { width, height, orientation = 1, space } = await header.metadata().catch(blameFile);
  return {
    width,
    height,
    orientation,
    async decode(workspace) {
      // Ancillary chunks and unknown tags draw warnings, though the picture is whole.
      const image = await open(file, { failOn: 'error', ignoreIcc: space !== 'cmyk' });
      return toRaster(image, workspace);
    },
  };
}

export const decodeJpegWithSharp: JpegDecoder = async (file, header, workspace, shrink) => {
  // libvips overlooks data missing from the last rows, so only the marker shows that none is.
  if (!hasEoi(file)) throw DamagedFile.cutOff();
  const decode = async (failOn: SharpOptions['failOn']): Promise<Raster> => {
    const image = await open(file, { failOn, ignoreIcc: header.components !== 4 });
    // libvips picks its own reduced mode, never a smaller one than ours, and resamples the rest.
    if (shrink > 1) image.resize({ ...shrinkSize(header, shrink), fit: 'fill', kernel: 'linear' });
    return toRaster(image, workspace);
  };
  try {
    return { raster: await decode('warning') };
  } catch (error) {
    if (!(error instanceof DamagedFile)) throw error;
    return { raster: await decode('none'), warning: error.message };
  }
};

async function open(file: Buffer, options: SharpOptions): Promise<Sharp> {
  // The caller holds the header's size to a limit of its own, with a message that gives both.
  return (await loadSharp())(file, { ...options, limitInputPixels: false });
}

async function toRaster(image: Sharp, workspace: Workspace): Promise<Raster> {
  const { data, info } = await image
    .flatten({ background: 'white' })
    .toColourspace('srgb')
    .raw()
    .toBuffer({ resolveWithObject: true })
    .catch(blameFile);
  if (info.channels !== 3) throw new DamagedFile(`it has ${info.channels} colour channels, not 3`);
  workspace.garbageBytes += data.length;
  return { width: info.width, height: info.height, pixels: data };
}

function blameFile(cause: unknown): never {
  throw new DamagedFile(messageOf(cause).trim().split('\n')[0], { cause });
}
