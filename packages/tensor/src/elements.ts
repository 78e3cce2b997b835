import { ConchError } from '@conch/core';
import type { Datatype } from './datatypes.ts';
import { fromBf16, fromFp16, toBf16, toFp16 } from './half.ts';
import { bytesOf } from './storage.ts';
import type { Tensor } from './tensor.ts';

/** The typed array that holds each datatype's raw bits. */
const arrayTypes = {
  BOOL: Uint8Array,
  UINT8: Uint8Array,
  UINT16: Uint16Array,
  UINT32: Uint32Array,
  UINT64: BigUint64Array,
  INT8: Int8Array,
  INT16: Int16Array,
  INT32: Int32Array,
  INT64: BigInt64Array,
  FP16: Uint16Array,
  BF16: Uint16Array,
  FP32: Float32Array,
  FP64: Float64Array,
} as const;

export type NumericDatatype = Exclude<Datatype, 'BYTES'>;
type ArrayOf<T extends NumericDatatype> = (typeof arrayTypes)[T]['prototype'];
type TensorData = Pick<Tensor, 'datatype' | 'data'>;

/** Views raw bytes as their datatype. Bytes cut from a gRPC message may need a copy to align. */
export function viewAs<T extends NumericDatatype>(datatype: T, bytes: Uint8Array): ArrayOf<T> {
  const type = arrayTypes[datatype];
  if (bytes.length % type.BYTES_PER_ELEMENT !== 0) {
    throw new ConchError(
      'invalid_tensor',
      `${bytes.length} bytes are not a whole number of ${datatype} elements, which take ${type.BYTES_PER_ELEMENT} each.`,
    );
  }
  const aligned = bytes.byteOffset % type.BYTES_PER_ELEMENT === 0 ? bytes : new Uint8Array(bytes);
  return new type(
    aligned.buffer as ArrayBuffer,
    aligned.byteOffset,
    bytes.length / type.BYTES_PER_ELEMENT,
  );
}

export function rawBytes(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/** A numeric tensor's elements as numbers. 64-bit integers past 2^53 lose their last digits. */
export function readNumbers({ datatype, data }: TensorData): ArrayLike<number> & Iterable<number> {
  const bytes = bytesOf(data);
  switch (datatype) {
    case 'BYTES':
      throw new ConchError('invalid_tensor', 'Expected numbers, but the tensor holds BYTES.');
    case 'FP16':
      return Float32Array.from(viewAs(datatype, bytes), fromFp16);
    case 'BF16':
      return Float32Array.from(viewAs(datatype, bytes), fromBf16);
    case 'INT64':
    case 'UINT64':
      return Float64Array.from(viewAs(datatype, bytes) as Iterable<bigint>, Number);
    default:
      return viewAs(datatype, bytes);
  }
}

/** The raw form of `values`, which the caller has kept within the datatype's range. */
export function packNumbers(
  datatype: NumericDatatype,
  values: Iterable<number | bigint | boolean>,
): Uint8Array {
  if (datatype === 'INT64') return rawBytes(BigInt64Array.from(values, BigInt));
  if (datatype === 'UINT64') return rawBytes(BigUint64Array.from(values, BigInt));
  const numbers = Array.from(values, Number);
  if (datatype === 'FP16') return rawBytes(Uint16Array.from(numbers, toFp16));
  if (datatype === 'BF16') return rawBytes(Uint16Array.from(numbers, toBf16));
  return rawBytes(new arrayTypes[datatype](numbers));
}

/** The raw form of a BYTES tensor: each element follows its 32-bit length. */
export function packStrings(elements: readonly (string | Uint8Array)[]): Uint8Array {
  const parts = elements.map((element) =>
    typeof element === 'string' ? Buffer.from(element) : element,
  );
  const packed = Buffer.alloc(parts.reduce((size, part) => size + 4 + part.length, 0));
  let position = 0;
  for (const part of parts) {
    position = packed.writeUInt32LE(part.length, position);
    packed.set(part, position);
    position += part.length;
  }
  return packed;
}

/** Views of a BYTES tensor's elements. */
export function unpackStrings(raw: Uint8Array): Buffer[] {
  const bytes = Buffer.isBuffer(raw) ? raw : Buffer.from(raw.buffer, raw.byteOffset, raw.length);
  const elements: Buffer[] = [];
  for (let position = 0; position < bytes.length; ) {
    const start = position + 4;
    position = start <= bytes.length ? start + bytes.readUInt32LE(position) : start;
    if (position > bytes.length) {
      throw new ConchError(
        'invalid_tensor',
        `BYTES element ${elements.length} runs past the tensor's ${bytes.length} bytes.`,
      );
    }
    elements.push(bytes.subarray(start, position));
  }
  return elements;
}
