import { elementWidth } from '../datatypes.ts';
import type { NumericDatatype } from '../elements.ts';
import { wasm } from '../generated/json.ts';

type DType = [kind: number, width: number, fractionBits: number];

/** The exports of assembly/json.ts, which explains them. */
interface Exports {
  memory: WebAssembly.Memory;
  powers: WebAssembly.Global;
  readEnd: WebAssembly.Global;
  readDepth: WebAssembly.Global;
  readRun(
    ...args: [...DType, at: number, depth: number, maxDepth: number, to: number, end: number]
  ): number;
  writeRun(...args: [...DType, from: number, end: number, to: number]): number;
}

/** The two chunks are views of the kernels' memory, so a chunk's `byteOffset` is its address. */
interface JsonKernels extends Exports {
  raw: Buffer;
  text: Buffer;
}

/** Few enough that both chunks stay in the CPU's cache. */
export const chunkElements = 4096;

const pageBytes = 65_536;
const fractionBits: Partial<Record<NumericDatatype, number>> = {
  FP16: 10,
  BF16: 7,
  FP32: 23,
  FP64: 52,
};
let instance: JsonKernels | undefined;

/** A datatype in the terms of assembly/json/format.ts. */
export function formatOf(datatype: NumericDatatype): DType {
  const kind = datatype === 'BOOL' ? 0 : datatype[0] === 'U' ? 1 : datatype[0] === 'I' ? 2 : 3;
  return [kind, elementWidth[datatype], fractionBits[datatype] ?? 0];
}

/** Compiled on first use. Its memory never grows, whatever the size of a tensor. */
export function kernels(): JsonKernels {
  if (instance) return instance;
  const exports = new WebAssembly.Instance(new WebAssembly.Module(wasm))
    .exports as unknown as Exports;
  exports.memory.grow(3);
  const { buffer } = exports.memory;
  fillPowers(new BigUint64Array(buffer, exports.powers.value));
  instance = {
    ...exports,
    raw: Buffer.from(buffer, pageBytes, pageBytes),
    text: Buffer.from(buffer, 2 * pageBytes, 2 * pageBytes),
  };
  return instance;
}

/** The leading 128 bits of 10^-342 to 10^324, which are those of the same powers of five. */
function fillPowers(table: BigUint64Array): void {
  for (let power = -342, at = 0; power <= 324; power++) {
    const fives = 5n ** BigInt(Math.abs(power));
    const length = BigInt(Math.floor(Math.abs(power) * Math.log2(5)) + 1);
    const leading = power < 0 ? (1n << (length + 127n)) / fives : (fives << 128n) >> length;
    table[at++] = leading;
    table[at++] = leading >> 64n;
  }
}
