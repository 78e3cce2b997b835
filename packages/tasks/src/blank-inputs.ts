// Inputs that need no download, for trying a model.
import {
  elementCount,
  packStrings,
  rawByteLength,
  type Tensor,
  type TensorSpec,
} from '@conch/tensor';

/** Zeros, or empty strings. An open dimension gets a length of 1, unless it is a photo's. */
export function blankTensor({ name, datatype, shape: declared }: TensorSpec): Tensor {
  const usual = usualShape(name, declared);
  const shape = declared.map((length, index) => (length < 0 ? (usual[index] ?? 1) : length));
  const data =
    datatype === 'BYTES'
      ? packStrings(Array(elementCount(shape)).fill(''))
      : new Uint8Array(rawByteLength({ datatype, shape }));
  return { name, datatype, shape, data };
}

/** Exporters leave even a photo's channels open, and no model takes one pixel of one colour. */
function usualShape(name: string, shape: readonly number[]): number[] {
  if (shape.length === 3 && /pixel_mask/.test(name)) return [1, 224, 224];
  if (shape.length !== 4) return [];
  if (shape[3] === 3) return [1, 224, 224, 3];
  return shape[1] === 3 || /pixel|image/i.test(name) ? [1, 3, 224, 224] : [];
}

/** A grey square, as a 24-bit BMP. */
export function blankPhoto(): Buffer {
  const [side, headerBytes] = [256, 54];
  const file = Buffer.alloc(headerBytes + 3 * side * side, 128).fill(0, 0, headerBytes);
  file.write('BM');
  file.writeUInt32LE(file.length, 2);
  file.writeUInt32LE(headerBytes, 10);
  file.writeUInt32LE(40, 14); // The size of the header's second part
  file.writeInt32LE(side, 18);
  file.writeInt32LE(side, 22);
  file.writeUInt16LE(1, 26); // Planes
  file.writeUInt16LE(24, 28); // Bits a pixel
  return file;
}
