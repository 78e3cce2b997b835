import { withWorkspace } from '../thread-workspace.ts';
import { openJpeg } from './jpeg.ts';
import { openPhoto } from './open.ts';
import type { Photo, Shrink } from './photo.ts';
import { decodeJpegWithSharp } from './sharp.ts';
import { loadTurboJpeg } from './turbo-jpeg.ts';

type Decode = (file: Buffer, shrink: Shrink) => Promise<void>;

/** For benchmarks: each way to decode a JPEG, with nothing done to its pixels. */
export async function eachJpegDecoder(): Promise<Record<'kernels' | 'turbo' | 'sharp', Decode>> {
  const turbo = await loadTurboJpeg();
  const through =
    (open: (file: Buffer) => Photo | Promise<Photo>): Decode =>
    (file, shrink) =>
      withWorkspace(async (workspace) => void (await (await open(file)).decode(workspace, shrink)));
  return {
    kernels: through((file) => openPhoto(file, 'JPEG')),
    turbo: through((file) => openJpeg(file, turbo)),
    sharp: through((file) => openJpeg(file, decodeJpegWithSharp)),
  };
}
