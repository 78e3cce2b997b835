import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { JpegDecoder } from './jpeg.ts';
import { DamagedFile, shrinkSize } from './photo.ts';

// From turbojpeg.h.
const initDecompress = 1;
const pixelFormatRgb = 0;
const errorWarning = 0;
const [paramWidth, paramHeight, paramPrecision, paramScanLimit, paramSaveMarkers] = [
  5, 6, 7, 13, 25,
];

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
  const decompress8 = library.func('int tj3Decompress8(void *, void *, size_t, void *, int, int)');
  const decompress12 = library.func(
    'int tj3Decompress12(void *, void *, size_t, void *, int, int)',
  );
  const errorCode = library.func('int tj3GetErrorCode(void *)');
  const errorText = library.func('const char *tj3GetErrorStr(void *)');

  return async (file, _header, workspace, shrink) => {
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
      check(set(handle, paramScanLimit, maxScans));
      // Otherwise it copies out the colour profile, and warns if that is broken.
      check(set(handle, paramSaveMarkers, 0));
      check(readHeader(handle, file, file.length));
      check(setScale(handle, { num: 1, denom: shrink }));
      // The library writes without bounds, so the size must be the one that it read itself.
      const stored = { width: get(handle, paramWidth), height: get(handle, paramHeight) };
      if (stored.width < 1 || stored.height < 1) throw new DamagedFile('it has no picture');
      const size = shrinkSize(stored, shrink);
      const samples = size.width * size.height * 3;
      const deep = get(handle, paramPrecision) === 12;
      const byteLength = deep ? samples * 2 : samples;
      const address = workspace.allocate(byteLength);
      const pixels = workspace.bytes(address, byteLength);
      const decompress = deep ? decompress12 : decompress8;
      check(decompress(handle, file, file.length, pixels, 0, pixelFormatRgb));
      if (deep) narrowTwelveBits(pixels);
      return { raster: { ...size, pixels: address }, warning };
    } finally {
      destroy(handle);
    }
  };
}

function narrowTwelveBits(pixels: Uint8Array): void {
  const samples = new Uint16Array(pixels.buffer, pixels.byteOffset, pixels.length / 2);
  for (let at = 0; at < samples.length; at++) pixels[at] = (samples[at] as number) >> 4;
}
