// Converts the values that pass between Conch and a user's module.
import { isTypedArray } from 'node:util/types';
import { quote } from '@conch/core';
import {
  bytesOf,
  elementCount,
  isDatatype,
  packNumbers,
  packStrings,
  rawBytes,
  readNumbers,
  readStorage,
  type Tensor,
  unpackStrings,
  viewAs,
} from '@conch/tensor';
import type { InputTensor, OutputTensor } from './module.ts';

/** A module gave something unusable. The message says what, and quotes no caller's data. */
export class ModuleError extends Error {}

export function forModule(outputs: readonly Tensor[]): Record<string, OutputTensor<never>> {
  return Object.fromEntries(
    outputs.map(({ name, datatype, shape, data }) => {
      // The module may keep what it is given, and the outputs lie in reused memory.
      const copy = Buffer.allocUnsafeSlow(data.byteLength);
      readStorage(data, copy);
      return [name, { datatype, shape, data: elementsOf({ datatype, data: copy }) as never }];
    }),
  );
}

function elementsOf({ datatype, data }: Pick<Tensor, 'datatype' | 'data'>): ArrayLike<unknown> {
  if (datatype === 'BYTES') return unpackStrings(bytesOf(data)).map(String);
  if (datatype === 'INT64' || datatype === 'UINT64') return viewAs(datatype, bytesOf(data));
  return readNumbers({ datatype, data });
}

export function fromModule(inputs: Record<string, InputTensor>): Tensor[] {
  if (!inputs) throw new ModuleError('no tensors');
  return Object.entries(inputs).map(([name, { datatype, shape, data }]) => {
    if (!isDatatype(datatype))
      throw new ModuleError(`${name} the unknown datatype ${quote(datatype)}`);
    if (!Array.isArray(shape) || elementCount(shape) !== data?.length)
      throw new ModuleError(`${name} the shape [${shape}] for ${data?.length} elements`);
    return { name, datatype, shape, data: pack(name, datatype, data) };
  });
}

function pack(name: string, datatype: Tensor['datatype'], data: InputTensor['data']): Uint8Array {
  if (datatype === 'FP32' && data instanceof Float32Array) return rawBytes(data);
  const elements = Array.from(data);
  if (datatype === 'BYTES') return packStrings(elements as string[]);
  const packed = packNumbers(datatype, elements as number[]);
  // Typed arrays silently wrap integers, overflow floats to infinity, and turn the rest into 0 or NaN.
  const kept = elementsOf({ datatype, data: packed });
  const compared = /FP|BF/.test(datatype) ? Number.isFinite : Number;
  const lost = elements.findIndex(
    (element, at) =>
      !/^(number|bigint|boolean)$/.test(typeof element) ||
      compared(Number(element)) !== compared(Number(kept[at])),
  );
  if (lost === -1) return packed;
  throw new ModuleError(`${name}[${lost}] a value that ${datatype} cannot hold`);
}

/** `JSON.stringify` alone would write NaN as null and a Map as {}, and leave a function out. */
export function jsonOf(result: object): string {
  return JSON.stringify(result, function (this: Record<string, unknown>, key, value: unknown) {
    // From its holder, since `value` is what a Buffer's toJSON made of it.
    if (isTypedArray(this[key])) return Array.from(this[key] as Uint8Array);
    if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
    if (typeof value === 'bigint')
      return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    const kind = Object.prototype.toString.call(value).slice(8, -1);
    if (/^(Object|Array|String|Boolean|Null|Undefined)$/.test(kind)) return value;
    throw new ModuleError(`a result that JSON cannot hold: ${kind}`);
  });
}
