import { elementWidth, type Storage, writeStorage } from '@conch/tensor';
import type { ImageSpec, Size } from '../spec.ts';
import { overrunBytes, type Workspace } from './workspace.ts';

/** Small enough to stay in a core's own cache, large enough that the writes are few. */
const stripBytes = 384 * 1024;

const kernelFor = {
  FP32: 'convertToFp32',
  FP16: 'convertToFp16',
  UINT8: 'convertToUint8',
} as const;

/** A few rows of a tensor, in its datatype and layout. Fill it in order: kernels write past a run's end. */
export class Strip {
  readonly rows: number;
  readonly #workspace: Workspace;
  readonly #tensor: Size;
  readonly #convert: Workspace['kernels']['convertToFp32'];
  readonly #planes: number;
  /** Bytes per pixel, within one plane. */
  readonly #pixelBytes: number;
  readonly #planeBytes: number;
  readonly #spread: number;
  readonly #address: number;
  readonly #plan: number;
  readonly #padding: number;

  constructor(workspace: Workspace, spec: ImageSpec, tensor: Size) {
    const width = elementWidth[spec.datatype];
    this.rows = Math.min(Math.ceil(stripBytes / (tensor.width * 3 * width)), tensor.height);
    this.#workspace = workspace;
    this.#tensor = tensor;
    this.#convert = workspace.kernels[kernelFor[spec.datatype]];
    this.#planes = spec.layout === 'CHW' ? 3 : 1;
    this.#pixelBytes = (3 * width) / this.#planes;
    this.#planeBytes = this.rows * tensor.width * this.#pixelBytes + overrunBytes;
    this.#spread = spec.layout === 'CHW' ? this.#planeBytes : 4 * width;
    this.#address = workspace.allocate(this.#planes * this.#planeBytes);
    this.#plan = writePlan(workspace, spec);
    this.#padding = workspace.allocate(12);
    const colour = [spec.pad].flat();
    if (spec.channels === 'bgr') colour.reverse();
    workspace.bytes(this.#padding, 12).set(Buffer.alloc(12, Buffer.from(colour)));
  }

  /** Converts `count` RGB pixels, to lie from the strip's pixel `at` on. */
  put(at: number, count: number, pixels: number): void {
    this.#run(at, count, pixels, 12);
  }

  pad(at: number, count: number): void {
    if (count > 0) this.#run(at, count, this.#padding, 0);
  }

  /** Writes the strip's first `rows` rows as the tensor's rows from `y` on. */
  write(target: Storage, y: number, rows: number): void {
    const rowBytes = this.#tensor.width * this.#pixelBytes;
    for (let plane = 0; plane < this.#planes; plane++) {
      const bytes = this.#workspace.bytes(
        this.#address + plane * this.#planeBytes,
        rows * rowBytes,
      );
      writeStorage(target, bytes, (plane * this.#tensor.height + y) * rowBytes);
    }
  }

  #run(at: number, count: number, pixels: number, step: number): void {
    const out = this.#address + at * this.#pixelBytes;
    this.#convert(this.#plan, pixels, step, count, out, this.#spread, 4 * this.#pixelBytes);
  }
}

/** Says where each of four pixels' twelve values comes from: see assembly/image/convert.ts. */
function writePlan(workspace: Workspace, spec: ImageSpec): number {
  const address = workspace.allocate(3 * 48);
  const plan = workspace.view(address, 3 * 48);
  const planar = spec.layout === 'CHW';
  for (let value = 0; value < 12; value++) {
    const [vector, lane] = [value >> 2, value & 3];
    const pixel = planar ? lane : Math.floor(value / 3);
    const channel = (planar ? vector : value % 3) as 0 | 1 | 2;
    const byte = pixel * 3 + (spec.channels === 'rgb' ? channel : 2 - channel);
    const at = vector * 48 + lane * 4;
    // A swizzle gives zero for an index out of range, which widens the byte to 32 bits.
    plan.setUint32(at, 0x80808000 + byte, true);
    plan.setFloat32(at + 16, spec.scale / spec.std[channel], true);
    plan.setFloat32(at + 32, -spec.mean[channel] / spec.std[channel], true);
  }
  return address;
}
