import type { Raster } from '../kernels/raster.ts';
import type { Workspace } from '../kernels/workspace.ts';
import { hasEoi, type JpegHeader, readJpegHeader } from './jpeg-segments.ts';
import { tidyJpeg } from './jpeg-tidy.ts';
import { DamagedFile, type Photo, type Shrink } from './photo.ts';

/** Whatever could be decoded, with libjpeg's first warning. */
interface Decoded {
  raster: Raster;
  warning?: string | undefined;
}

export type JpegDecoder = (
  file: Buffer,
  header: JpegHeader,
  workspace: Workspace,
  shrink: Shrink,
  convertRgb?: boolean,
) => Promise<Decoded>;

const spareBytes = /extraneous bytes before marker/;
const spareBytesAtEnd = /(\d+) extraneous bytes before marker 0xd9/;

export function openJpeg(file: Buffer, decoder: JpegDecoder): Photo & JpegHeader {
  const header = readJpegHeader(file);
  return {
    ...header,
    async decode(...request) {
      return (await decodeWhole(decoder, file, header, ...request)).raster;
    },
  };
}

/**
 * Takes a JPEG only if all of its picture is there, however oddly it is written. Also gives the
 * form of the file that the decoder accepted.
 */
export async function decodeWhole(
  decoder: JpegDecoder,
  ...[file, header, workspace, ...options]: Parameters<JpegDecoder>
): Promise<Decoded & { file: Buffer }> {
  const decode = async (file: Buffer) => {
    workspace.reset();
    return { file, ...(await decoder(file, header, workspace, ...options)) };
  };
  const first = await decode(file);
  if (!first.warning || spareBytesAtEnd.test(first.warning)) return first;

  const ended = hasEoi(file);
  const tidy = await decode(tidyJpeg(file, header, ended));
  if (!tidy.warning || (ended && spareBytes.test(tidy.warning))) return tidy;
  if (ended) throw new DamagedFile(tidy.warning);

  // What follows the scan is a trailer, as in a Samsung panorama, or the zeros of an unfinished
  // download. The warning about it may hide one about a cut, so the file is decoded without it.
  const spare = Number(spareBytesAtEnd.exec(tidy.warning)?.[1] ?? 0);
  const trailer = tidy.file.subarray(-2 - spare, -2);
  if (trailer.every((byte) => byte === 0)) throw DamagedFile.cutOff();
  const bare = await decode(tidy.file.copyWithin(-2 - spare, -2).subarray(0, -spare));
  if (bare.warning) throw DamagedFile.cutOff();
  return bare;
}
