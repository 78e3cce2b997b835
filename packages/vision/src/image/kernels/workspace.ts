import { copyBytes } from '@conch/core';
import { wasm } from '../../generated/image.ts';

type Flag = 0 | 1;

type Convert = (
  plan: number,
  pixels: number,
  step: number,
  count: number,
  out: number,
  spread: number,
  advance: number,
) => void;

/** The exports of assembly/image.ts. */
interface Kernels {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  heapBase(): number;
  sampleRow(row: number, step: number, taps: number, count: number, out: number): void;
  blendRows(
    upper: number,
    lower: number,
    upperWeight: number,
    lowerWeight: number,
    count: number,
    out: number,
  ): void;
  copyPixels(from: number, step: number, count: number, out: number, outStep: number): void;
  blendLines(span: number, count: number, out: number): void;
  blendBand(span: number, spans: number, count: number, out: number, stride: number): void;
  openScan(offset: number, restartInterval: number): void;
  addComponent(
    quant: number,
    h: number,
    v: number,
    side: number,
    samples: number,
    stride: number,
  ): void;
  setHuffmanTables(dcDht: number, acDht: number): Flag;
  shareHuffmanTables(): void;
  decodeMcuRow(count: number, half: number): Flag;
  closeScan(): Flag;
  upsampleChroma(near: number, far: number, count: number, vertically: boolean, out: number): void;
  yccToRgb(luma: number, cb: number, cr: number, count: number, out: number): void;
  convertToFp32: Convert;
  convertToFp16: Convert;
  convertToUint8: Convert;
}

// TypeScript declares this global only among the browser's.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

const compiled = new WebAssembly.Module(wasm);
const pageBytes = 65536;

/** Kernels work in whole vectors, so they run this far past a row at most. */
export const overrunBytes = 64;

/** The kernels and their memory, which is handed out afresh for each photo and never cleared. */
export class Workspace {
  readonly kernels: Kernels = new WebAssembly.Instance(compiled, {
    bits: { readFile: this.#readFile.bind(this) },
  }).exports;
  /** What decoders have allocated elsewhere, and left for the garbage collector. */
  garbageBytes = 0;
  #end = this.kernels.heapBase();
  #file: Uint8Array | undefined;

  get byteLength(): number {
    return this.kernels.memory.buffer.byteLength;
  }

  /** Returns an address. Memory may grow, which detaches every earlier view. */
  allocate(byteLength: number): number {
    const address = Math.ceil(this.#end / 64) * 64;
    this.#end = address + byteLength + overrunBytes;
    const missing = this.#end - this.byteLength;
    if (missing > 0) this.kernels.memory.grow(Math.ceil(missing / pageBytes));
    return address;
  }

  /** Allocates a copy. */
  put(bytes: Uint8Array): number {
    const address = this.allocate(bytes.length);
    this.bytes(address, bytes.length).set(bytes);
    return address;
  }

  /** During `work` the kernels read `file` a piece at a time, so it is never copied whole. */
  reading<T>(file: Uint8Array, work: () => T): T {
    this.#file = file;
    try {
      return work();
    } finally {
      this.#file = undefined;
    }
  }

  /** Frees whatever `work` allocates. */
  borrow(work: () => void): void {
    const end = this.#end;
    work();
    this.#end = end;
  }

  /** Frees every allocation. */
  reset(): void {
    this.#end = this.kernels.heapBase();
  }

  bytes(address: number, byteLength: number): Uint8Array {
    return new Uint8Array(this.kernels.memory.buffer, address, byteLength);
  }

  words(address: number, length: number): Int32Array {
    return new Int32Array(this.kernels.memory.buffer, address, length);
  }

  view(address: number, byteLength: number): DataView {
    return new DataView(this.kernels.memory.buffer, address, byteLength);
  }

  #readFile(from: number, to: number, count: number): number {
    const piece = (this.#file as Uint8Array).subarray(from, from + count);
    copyBytes(piece, this.bytes(to, piece.length), 0);
    return piece.length;
  }
}
