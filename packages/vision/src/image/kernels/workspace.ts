import { wasm } from '../../generated/image.ts';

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
  filterRow(row: number, step: number, taps: number, count: number, out: number): void;
  filterColumns(taps: number, rows: number, count: number, out: number): void;
  convertToFp32: Convert;
  convertToFp16: Convert;
  convertToUint8: Convert;
}

// TypeScript declares this global only among the browser's.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernels };
};

const compiled = new WebAssembly.Module(wasm);
const pageBytes = 65536;

/** Kernels work in whole vectors, so they run this far past a row at most. */
export const overrunBytes = 64;

/** The kernels and their memory, which is handed out afresh for each photo and never cleared. */
export class Workspace {
  readonly kernels = new WebAssembly.Instance(compiled).exports;
  /** What decoders have allocated elsewhere, and left for the garbage collector. */
  garbageBytes = 0;
  #end = this.kernels.heapBase();

  get byteLength(): number {
    return this.kernels.memory.buffer.byteLength;
  }

  /** Returns an address. Memory may grow, which empties every view that was made before. */
  allocate(byteLength: number): number {
    const address = Math.ceil(this.#end / 64) * 64;
    this.#end = address + byteLength + overrunBytes;
    const missing = this.#end - this.byteLength;
    if (missing > 0) this.kernels.memory.grow(Math.ceil(missing / pageBytes));
    return address;
  }

  /** Takes back the addresses that `work` was given. */
  borrow(work: () => void): void {
    const end = this.#end;
    work();
    this.#end = end;
  }

  /** Takes back every address. */
  reset(): void {
    this.#end = this.kernels.heapBase();
  }

  bytes(address: number, byteLength: number): Uint8Array {
    return new Uint8Array(this.kernels.memory.buffer, address, byteLength);
  }

  view(address: number, byteLength: number): DataView {
    return new DataView(this.kernels.memory.buffer, address, byteLength);
  }
}
