// HEIC through libheif-js, which is optional: some deployers must leave HEVC out. This calls libheif's
// C API, because the package's wrapper prints its errors and cannot report a crash to its caller.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { messageOf } from '@conch/core';
import type { MainModule as Libheif } from 'libheif-js/libheif-wasm/libheif.js';
import type { Raster } from '../kernels/raster.ts';
import { unsupportedFormat } from './format.ts';
import { DamagedFile, type Photo } from './photo.ts';
import { rgbaToRgb } from './samples.ts';

// TypeScript declares this global only among the browser's.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => object;
};

// From heif_image.h.
const colourspaceRgb = 1;
const [chromaRgb, chromaRgba] = [10, 11];
const channelInterleaved = 10;

let instantiate: (() => Libheif) | undefined;

/** The file's primary image. libheif applies its crop, rotation and mirroring, which overrule EXIF. */
export function openHeic(file: Buffer): Photo {
  const sizes = withPrimaryImage(file, ({ heif, handle }) => ({
    width: heif._heif_image_handle_get_width(handle),
    height: heif._heif_image_handle_get_height(handle),
    uncropped: {
      width: heif._heif_image_handle_get_ispe_width(handle),
      height: heif._heif_image_handle_get_ispe_height(handle),
    },
  }));
  return {
    ...sizes,
    orientation: 1,
    decode: (workspace, _shrink, convertRgb = false) =>
      withPrimaryImage(file, (primary) => {
        try {
          return decodeImage(primary, convertRgb);
        } finally {
          workspace.garbageBytes += primary.heif.HEAPU8.length;
        }
      }),
  };
}

interface PrimaryImage {
  heif: Libheif;
  handle: number;
  /** Runs a function that returns a `heif_error`, and gives the value that it wrote to `out`. */
  call(run: (error: number, out: number) => void): number;
}

/** Each use has an instance of its own, whose memory goes with it, so nothing is freed by hand. */
function withPrimaryImage<T>(file: Buffer, use: (primary: PrimaryImage) => T): T {
  instantiate ??= loadLibheif();
  const heif = instantiate();
  const [error, out, bytes] = [heif._malloc(12), heif._malloc(4), heif._malloc(file.length)];
  const word = (address: number): number => heif.HEAPU32[address >>> 2] as number;
  const call: PrimaryImage['call'] = (run) => {
    run(error, out);
    if (word(error) === 0) return word(out);
    const message = Buffer.from(heif.HEAPU8.buffer, word(error + 8));
    throw new Error(message.toString('utf8', 0, message.indexOf(0)));
  };

  try {
    heif.HEAPU8.set(file, bytes);
    const context = heif._heif_context_alloc();
    call(() =>
      heif._heif_context_read_from_memory_without_copy(error, context, bytes, file.length, 0),
    );
    const handle = call(() => heif._heif_context_get_primary_image_handle(error, context, out));
    return use({ heif, handle, call });
  } catch (cause) {
    throw new DamagedFile(messageOf(cause).trim().split('\n')[0], { cause });
  }
}

function decodeImage({ heif, handle, call }: PrimaryImage, dropAlpha: boolean): Raster {
  const alpha = heif._heif_image_handle_has_alpha_channel(handle) !== 0;
  const chroma = alpha ? chromaRgba : chromaRgb;
  const image = call((error, out) =>
    heif._heif_decode_image(error, handle, out, colourspaceRgb, chroma, 0),
  );
  // A missing tile is only a warning, which is written in the form of an error.
  call((error) => heif._heif_image_get_decoding_warnings(image, 0, error, 1));

  const width = heif._heif_image_get_width(image, channelInterleaved);
  const height = heif._heif_image_get_height(image, channelInterleaved);
  let plane = 0;
  const stride = call((_, out) => {
    plane = heif._heif_image_get_plane_readonly(image, channelInterleaved, out);
  });
  const pixels: Uint8Array = heif.HEAPU8.subarray(plane, plane + height * stride);
  const rowBytes = width * (alpha ? 4 : 3);
  for (let y = 1; y < height; y++)
    pixels.copyWithin(y * rowBytes, y * stride, y * stride + rowBytes);
  if (alpha) rgbaToRgb(pixels, width * height, dropAlpha);
  return { width, height, pixels };
}

function loadLibheif(): () => Libheif {
  const require = createRequire(import.meta.url);
  let path: string;
  try {
    path = require.resolve('libheif-js/libheif-wasm/libheif.wasm');
  } catch {
    throw unsupportedFormat('a HEIC photo', ' without the optional package libheif-js');
  }
  const compiled = new WebAssembly.Module(readFileSync(path));
  const create = require('libheif-js/libheif-wasm/libheif.js') as (options: object) => Libheif;
  const ignore = (): void => {};
  return () =>
    create({
      instantiateWasm: (imports: object, receive: (instance: object) => object) =>
        receive(new WebAssembly.Instance(compiled, imports)),
      print: ignore,
      printErr: ignore,
    });
}
