import { messageOf } from '@conch/core';
import type { Sharp, SharpOptions } from 'sharp';
import type { Raster } from '../kernels/raster.ts';
import type { Workspace } from '../kernels/workspace.ts';
import { loadSharp } from '../load-sharp.ts';
import type { JpegDecoder } from './jpeg.ts';
import { hasEoi } from './jpeg-segments.ts';
import { DamagedFile, type Photo, shrinkSize } from './photo.ts';
import { cmykToRgb } from './samples.ts';

/** PNG, WebP, AVIF, TIFF and GIF. Of several frames or pages, the first. */
export async function openWithSharp(file: Buffer): Promise<Photo> {
  const header = await open(file, {});
  const {
    width,
    height,
    orientation = 1,
    space,
    format,
  } = await header.metadata().catch(blameFile);
  return {
    width,
    height,
    orientation,
    async decode(workspace, _shrink, convertRgb) {
      const source = convertRgb && format === 'gif' ? withoutTransparency(file) : file;
      // Ancillary chunks and unknown tags draw warnings, though the picture is whole.
      const image = await open(source, {
        failOn: 'error',
        ignoreIcc: convertRgb || space !== 'cmyk',
      });
      return toRaster(image, workspace, space === 'cmyk', convertRgb);
    },
  };
}

export const decodeJpegWithSharp: JpegDecoder = async (
  file,
  header,
  workspace,
  shrink,
  convertRgb,
) => {
  const cmyk = header.components === 4;
  // libvips overlooks data missing from the last rows, so only the marker shows that none is.
  if (!hasEoi(file)) throw DamagedFile.cutOff();
  const decode = async (failOn: SharpOptions['failOn']): Promise<Raster> => {
    const image = await open(file, { failOn, ignoreIcc: convertRgb || !cmyk });
    // libvips picks its own reduced mode, never a smaller one than ours, and resamples the rest.
    if (shrink > 1) image.resize({ ...shrinkSize(header, shrink), fit: 'fill', kernel: 'linear' });
    return toRaster(image, workspace, cmyk, convertRgb);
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

async function toRaster(
  image: Sharp,
  workspace: Workspace,
  cmyk: boolean,
  convertRgb = false,
): Promise<Raster> {
  const inks = cmyk && convertRgb;
  if (inks) image.pipelineColourspace('cmyk');
  const { data, info } = await (convertRgb
    ? image.removeAlpha()
    : image.flatten({ background: 'white' })
  )
    .toColourspace(inks ? 'cmyk' : 'srgb')
    .raw()
    .toBuffer({ resolveWithObject: true })
    .catch(blameFile);
  if (info.channels !== (inks ? 4 : 3))
    throw new DamagedFile(`it has ${info.channels} colour channels`);
  if (inks) cmykToRgb(data, info.width * info.height, false);
  workspace.garbageBytes += data.length;
  return { width: info.width, height: info.height, pixels: data };
}

/** libvips makes a GIF's transparent pixels black, where Pillow keeps their colour in the palette. */
function withoutTransparency(gif: Buffer): Buffer {
  const copy = Buffer.from(gif);
  const flags = copy[10] ?? 0;
  const paletteBytes = flags & 0x80 ? 6 << (flags & 7) : 0;
  // Extensions come before the first frame. Each is a label, then blocks up to an empty one.
  for (let at = 13 + paletteBytes; copy[at] === 0x21; at++) {
    if (copy[at + 1] === 0xf9) copy[at + 3] = (copy[at + 3] ?? 0) & ~1;
    for (at += 2; copy[at]; ) at += 1 + (copy[at] as number);
  }
  return copy;
}

function blameFile(cause: unknown): never {
  throw new DamagedFile(messageOf(cause).trim().split('\n')[0], { cause });
}
