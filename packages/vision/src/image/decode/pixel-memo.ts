import { copyBytes } from '@conch/core';
import type { Raster } from '../kernels/raster.ts';
import type { Workspace } from '../kernels/workspace.ts';
import type { Size } from '../spec.ts';

/**
 * Room for one photo's decoded pixels, in memory that every worker sees. Its first byte says whether
 * they are there, so its owner sets that to 0 for each new photo.
 */
export class PixelMemo {
  readonly #memory: Uint8Array;
  readonly #pixels: Uint8Array;
  readonly #size: Size;

  private constructor(memory: Uint8Array, { width, height }: Size) {
    this.#memory = memory;
    this.#pixels = memory.subarray(1, 1 + width * height * 3);
    this.#size = { width, height };
  }

  /** Undefined if the photo does not fit. */
  static in(memory: Uint8Array, size: Size): PixelMemo | undefined {
    return size.width * size.height * 3 < memory.length ? new PixelMemo(memory, size) : undefined;
  }

  /** The pixels that are there, or else what `decode` gives, which is then kept. */
  through(workspace: Workspace, decode: () => Raster | undefined): Raster | undefined {
    const { length } = this.#pixels;
    if (this.#memory[0] === 1) {
      const pixels = workspace.allocate(length);
      copyBytes(this.#pixels, workspace.bytes(pixels, length), 0);
      return { ...this.#size, pixels };
    }
    const raster = decode();
    if (typeof raster?.pixels !== 'number') return raster;
    copyBytes(workspace.bytes(raster.pixels, length), this.#pixels, 0);
    this.#memory[0] = 1;
    return raster;
  }
}
