import { wasm } from '../generated/scores.ts';

/** The exports of assembly/scores.ts, which explains them. */
interface Kernels {
  memory: WebAssembly.Memory;
  foldPlanes(
    scores: number,
    planes: number,
    anchors: number,
    firstClass: number,
    floor: number,
    best: number,
    classes: number,
  ): void;
  nextAbove(values: number, from: number, count: number, floor: number): number;
  scoreRows(
    rows: number,
    count: number,
    classCount: number,
    hasObjectness: boolean,
    floor: number,
    best: number,
    classes: number,
  ): void;
  takeOutlier(): number;
  widenHalves(halves: number, count: number, singles: number): void;
}

const pageBytes = 65_536;
let instance: Kernels | undefined;

/** Compiled on first use, because the event loop imports this package and never decodes. */
export function kernels(): Kernels {
  instance ??= new WebAssembly.Instance(new WebAssembly.Module(wasm)).exports as unknown as Kernels;
  return instance;
}

/**
 * Lays arrays of the given lengths over the kernels' memory, each padded to whole SIMD vectors.
 * They hold whatever the last scan left, and are valid until the next call.
 */
export function reserve<Name extends string>(
  lengths: Record<Name, number>,
): Record<Name, Float32Array> {
  const { memory } = kernels();
  let end = 0;
  const regions = Object.entries<number>(lengths).map(([name, length]) => {
    const start = end;
    end += Math.ceil(length / 4) * 16;
    return { name, start, length };
  });
  const missing = end - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / pageBytes));

  const { buffer } = memory;
  return Object.fromEntries(
    regions.map(({ name, start, length }) => [name, new Float32Array(buffer, start, length)]),
  ) as Record<Name, Float32Array>;
}
