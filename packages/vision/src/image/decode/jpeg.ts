import type { Raster } from '../kernels/raster.ts';
import type { Workspace } from '../kernels/workspace.ts';
import { type JpegHeader, readJpegHeader } from './jpeg-segments.ts';
import { tidyJpeg } from './jpeg-tidy.ts';
import { DamagedFile, type Photo, type Shrink } from './photo.ts';

/** Decodes whatever it can, and passes on libjpeg's first warning. */
export type JpegDecoder = (
  file: Buffer,
  header: JpegHeader,
  workspace: Workspace,
  shrink: Shrink,
) => Promise<{ raster: Raster; warning?: string }>;

const spareBytes = /extraneous bytes before marker/;
const spareBytesAtEnd = /extraneous bytes before marker 0xd9/;

/** Takes a JPEG only if all of its picture is there, however oddly it is written. */
export function openJpeg(file: Buffer, decoder: JpegDecoder): Photo & JpegHeader {
  const header = readJpegHeader(file);
  return {
    ...header,
    async decode(workspace, shrink) {
      const first = await decoder(file, header, workspace, shrink);
      if (!first.warning || spareBytesAtEnd.test(first.warning)) return first.raster;

      const { tidy, ended } = tidyJpeg(file, header);
      workspace.reset();
      const { raster, warning } = await decoder(tidy, header, workspace, shrink);
      if (!warning || (ended && spareBytes.test(warning))) return raster;
      throw ended ? new DamagedFile(warning) : DamagedFile.cutOff();
    },
  };
}
