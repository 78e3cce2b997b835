// Between Conch's tensors and those that a user's module sees.
import { quote } from '@conch/core';
import {
  bytesOf,
  elementCount,
  isDatatype,
  packNumbers,
  packStrings,
  rawBytes,
  readNumbers,
  type Tensor,
  unpackStrings,
  viewAs,
} from '@conch/tensor';
import type { InputTensor, OutputTensor } from './module.ts';

export function forModule(outputs: readonly Tensor[]): Record<string, OutputTensor<never>> {
  return Object.fromEntries(
    outputs.map(({ name, datatype, shape, data }) => [
      name,
      { datatype, shape, data: elementsOf({ datatype, data }) as never },
    ]),
  );
}

function elementsOf({ datatype, data }: Pick<Tensor, 'datatype' | 'data'>): ArrayLike<unknown> {
  if (datatype === 'BYTES') return unpackStrings(bytesOf(data)).map(String);
  if (datatype === 'INT64' || datatype === 'UINT64') return viewAs(datatype, bytesOf(data));
  return readNumbers({ datatype, data });
}

export function fromModule(inputs: Record<string, InputTensor>): Tensor[] {
  return Object.entries(inputs).map(([name, { datatype, shape, data }]) => {
    if (!isDatatype(datatype)) throw new TypeError(`${name}: ${quote(datatype)} is no datatype`);
    if (!Array.isArray(shape) || elementCount(shape) !== data?.length)
      throw new TypeError(`${name}: the shape [${shape}] does not hold ${data?.length} elements`);
    return { name, datatype, shape, data: pack(name, datatype, data) };
  });
}

function pack(name: string, datatype: Tensor['datatype'], data: InputTensor['data']): Uint8Array {
  if (datatype === 'FP32' && data instanceof Float32Array) return rawBytes(data);
  const elements = Array.from(data);
  if (datatype === 'BYTES') return packStrings(elements as string[]);
  const packed = packNumbers(datatype, elements as number[]);
  // Typed arrays wrap and round integers without a word, and turn anything else into 0 or NaN.
  const kept = elementsOf({ datatype, data: packed });
  const lost = elements.findIndex(
    (element, at) =>
      !/^(number|bigint|boolean)$/.test(typeof element) ||
      (!/FP|BF/.test(datatype) && Number(element) !== Number(kept[at])),
  );
  if (lost === -1) return packed;
  throw new TypeError(`${name}[${lost}] is ${elements[lost]}, which ${datatype} cannot hold`);
}
