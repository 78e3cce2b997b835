import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { JpegDecoder } from './jpeg.ts';
import { DamagedFile, shrinkSize } from './photo.ts';
import { cmykToRgb, greyToRgb, toEightBits } from './samples.ts';

// From turbojpeg.h.
const initDecompress = 1;
const errorWarning = 0;
const param = { width: 5, height: 6, precision: 7, scanLimit: 13, lossless: 15, saveMarkers: 25 };
/** By the samples in a pixel: grey, RGB and CMYK. */
const pixelFormats = { 1: 6, 3: 0, 4: 11 };

/** Real files have about ten scans. A crafted one with thousands would hold a worker for minutes. */
const maxScans = 500;

/**
 * The libjpeg-turbo that @julusian/jpeg-turbo ships for Linux. Its own binding cannot scale while
 * decoding, always uses the inexact DCT and needs Node 22, so we call the library directly.
 */
export function turboJpegPath(): string {
  const libc = existsSync('/etc/alpine-release') ? '-musl' : '';
  const folder = `jpeg-turbo-${process.platform}-${process.arch}${libc}`;
  return createRequire(import.meta.url).resolve(
    `@julusian/jpeg-turbo/prebuilds/${folder}/libturbojpeg.so.0`,
  );
}

/** A decoder that writes straight into the workspace. Rejects where the library cannot load. */
export async function loadTurboJpeg(): Promise<JpegDecoder> {
  if (process.platform !== 'linux') throw new Error('libjpeg-turbo is shipped only for Linux');
  const { default: koffi } = await import('koffi');
  const library = koffi.load(turboJpegPath());
  const fraction = koffi.struct({ num: 'int', denom: 'int' });
  const init = library.func('void *tj3Init(int)');
  const destroy = library.func('void tj3Destroy(void *)');
  const get = library.func('int tj3Get(void *, int)');
  const set = library.func('int tj3Set(void *, int, int)');
  const setScale = library.func('tj3SetScalingFactor', 'int', ['void *', fraction]);
  const readHeader = library.func('int tj3DecompressHeader(void *, void *, size_t)');
  const decompressor = (bits: number) =>
    library.func(`int tj3Decompress${bits}(void *, void *, size_t, void *, int, int)`);
  const [upTo8, upTo12, upTo16] = [decompressor(8), decompressor(12), decompressor(16)];
  const errorCode = library.func('int tj3GetErrorCode(void *)');
  const errorText = library.func('const char *tj3GetErrorStr(void *)');

  return async (file, header, workspace, shrink) => {
    // A handle is cheap, and a reused one would lend one caller's tables to the next.
    const handle: unknown = init(initDecompress);
    let warning: string | undefined;
    const check = (status: number): void => {
      if (status === 0) return;
      if (errorCode(handle) !== errorWarning) throw new DamagedFile(errorText(handle));
      // A fatal error that follows a warning is classed as one too, so the latest text counts.
      warning = errorText(handle);
    };

    try {
      check(set(handle, param.scanLimit, maxScans));
      // Otherwise it copies out the colour profile, and warns if that is broken.
      check(set(handle, param.saveMarkers, 0));
      check(readHeader(handle, file, file.length));
      // The library writes without bounds, so whatever sizes the buffer is what it read itself.
      // That must also be the size that was held to the pixel limit.
      if (get(handle, param.width) !== header.width || get(handle, param.height) !== header.height)
        throw new DamagedFile(warning ?? 'its frame header is ambiguous');
      // It neither scales a lossless file nor converts its colours, and ignores a request to scale.
      const lossless = get(handle, param.lossless) === 1;
      const denom = lossless ? 1 : shrink;
      if (setScale(handle, { num: 1, denom }) !== 0) throw new Error(errorText(handle));
      const size = shrinkSize(header, denom);
      const count = size.width * size.height;
      const channels = header.components === 4 ? 4 : lossless && header.components === 1 ? 1 : 3;
      const precision: number = get(handle, param.precision);
      const byteLength = count * Math.max(channels * (precision > 8 ? 2 : 1), 3);
      const address = workspace.allocate(byteLength);
      const pixels = workspace.bytes(address, byteLength);
      const decompress = precision > 12 ? upTo16 : precision > 8 ? upTo12 : upTo8;
      // Even a fatal error may come from a trailer, after the whole picture. The caller judges.
      if (decompress(handle, file, file.length, pixels, 0, pixelFormats[channels]) !== 0)
        warning = errorText(handle);
      toEightBits(pixels, count * channels, precision);
      if (channels === 1) greyToRgb(pixels, count);
      if (channels === 4) cmykToRgb(pixels, count, true);
      return { raster: { ...size, pixels: address }, warning };
    } finally {
      destroy(handle);
    }
  };
}
