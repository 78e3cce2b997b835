import { isUtf8 } from 'node:buffer';
import { ConchError } from '@conch/core';
import { elementWidth } from '../datatypes.ts';
import { readNumbers, unpackStrings, viewAs } from '../elements.ts';
import { excerpt } from '../excerpt.ts';
import { toBf16, toFp16 } from '../half.ts';
import { bytesOf } from '../storage.ts';
import type { Tensor } from '../tensor.ts';

type Contents = Pick<Tensor, 'datatype' | 'data'> & { name?: string };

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
export function maxJsonLength({ datatype, data }: Contents): number {
  // A control character takes six: \u0000.
  if (datatype === 'BYTES') return 2 + 6 * data.byteLength;
  return 2 + Math.ceil(data.byteLength / elementWidth[datatype]) * longestElement[datatype];
}

/** A tensor's elements as a flat JSON array: the start of `target`, which has `maxJsonLength` bytes. */
export function writeTensorJson(tensor: Contents, target?: Uint8Array): Uint8Array {
  const text = Buffer.from(`[${texts(tensor).join()}]`);
  target?.set(text);
  return target?.subarray(0, text.length) ?? text;
}

function texts(tensor: Contents): string[] {
  const { datatype, name } = tensor;
  const bytes = bytesOf(tensor.data);
  if (datatype === 'BYTES') {
    return unpackStrings(bytes).map((element, index) => {
      if (isUtf8(element)) return JSON.stringify(element.toString());
      throw new ConchError(
        'invalid_request',
        `Element ${index} of ${name === undefined ? 'a BYTES tensor' : excerpt(name)} is not valid UTF-8, so JSON cannot carry it. Ask for the binary extension, with the output parameter "binary_data": true.`,
      );
    });
  }
  if (datatype === 'BOOL') return Array.from(bytes, (byte) => String(byte !== 0));
  if (datatype.includes('INT'))
    return Array.from<number | bigint, string>(viewAs(datatype, bytes), String);
  const round =
    datatype === 'FP16'
      ? toFp16
      : datatype === 'BF16'
        ? toBf16
        : datatype === 'FP32'
          ? Math.fround
          : Number;
  return Array.from(readNumbers(tensor), (value) => {
    if (!Number.isFinite(value)) return `"${value}"`;
    if (Object.is(value, -0)) return '-0.0';
    for (let digits = 1; ; digits++) {
      const short = Number(value.toPrecision(digits));
      if (round(short) === round(value)) return String(short);
    }
  });
}
