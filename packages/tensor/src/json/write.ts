import { isUtf8 } from 'node:buffer';
import { ConchError } from '@conch/core';
import { elementWidth } from '../datatypes.ts';
import { type NumericDatatype, unpackStrings } from '../elements.ts';
import { excerpt } from '../excerpt.ts';
import { bytesOf, readStorage, type Storage } from '../storage.ts';
import type { Tensor } from '../tensor.ts';
import { chunkElements, formatOf, kernels } from './kernels.ts';

export type TensorData = Pick<Tensor, 'datatype' | 'data'> & { name?: string };

/** The longest text of one element, with its comma. */
const longestElement = {
  BOOL: 6,
  UINT8: 4,
  UINT16: 6,
  UINT32: 11,
  UINT64: 21,
  INT8: 5,
  INT16: 7,
  INT32: 12,
  INT64: 21,
  FP16: 13,
  BF16: 23,
  FP32: 23,
  FP64: 26,
};

/** No tensor of this datatype and size takes more bytes as JSON. */
export function maxJsonLength({ datatype, data }: TensorData): number {
  // A control character takes six: \u0000.
  if (datatype === 'BYTES') return 2 + 6 * data.byteLength;
  return 2 + Math.ceil(data.byteLength / elementWidth[datatype]) * longestElement[datatype];
}

/** A tensor's elements as a flat JSON array: a view of the start of `target`. */
export function writeTensorJson(
  tensor: TensorData,
  target: Uint8Array = new Uint8Array(maxJsonLength(tensor)),
): Uint8Array {
  const json = Buffer.from(target.buffer, target.byteOffset, target.length);
  let length = 0;
  const append = (text: Buffer) => {
    if (text.copy(json, length) < text.length) {
      throw new RangeError(`A tensor's JSON does not fit in ${json.length} bytes`);
    }
    length += text.length;
  };
  append(Buffer.from(tensor.data.byteLength === 0 ? '[]' : '['));
  if (tensor.datatype === 'BYTES') writeStrings(tensor, append);
  else writeNumbers(tensor.datatype, tensor.data, append);
  // Every element is followed by a comma, and the last one becomes the bracket.
  json.write(']', length - 1);
  return target.subarray(0, length);
}

function writeNumbers(
  datatype: NumericDatatype,
  data: Storage,
  append: (text: Buffer) => void,
): void {
  const width = elementWidth[datatype];
  if (data.byteLength % width !== 0) {
    throw new RangeError(`${data.byteLength} bytes are not a whole number of ${datatype} elements`);
  }
  const { raw, text, writeRun } = kernels();
  const format = formatOf(datatype);
  for (let position = 0; position < data.byteLength; position += chunkElements * width) {
    const chunk = raw.subarray(0, Math.min(chunkElements * width, data.byteLength - position));
    readStorage(data, chunk, position);
    const end = writeRun(...format, raw.byteOffset, raw.byteOffset + chunk.length, text.byteOffset);
    append(text.subarray(0, end - text.byteOffset));
  }
}

function writeStrings({ name, data }: TensorData, append: (text: Buffer) => void): void {
  for (const [index, element] of unpackStrings(bytesOf(data)).entries()) {
    if (!isUtf8(element)) {
      throw new ConchError(
        'invalid_request',
        `Element ${index} of ${name === undefined ? 'a BYTES tensor' : excerpt(name)} is not valid UTF-8, so JSON cannot carry it. Ask for the binary extension, with the output parameter "binary_data": true.`,
      );
    }
    append(Buffer.from(`${JSON.stringify(element.toString())},`));
  }
}
