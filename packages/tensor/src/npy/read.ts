import type { Datatype } from '../datatypes.ts';
import { excerpt } from '../excerpt.ts';
import { elementCount } from '../tensor.ts';
import { readHeader, refuse, typeCodes } from './header.ts';
import { fromPaddedStrings } from './strings.ts';

const datatypes = new Map<string, Datatype>(
  Object.entries(typeCodes).map(([datatype, code]) => [code, datatype as Datatype]),
);

/** Reads numpy's file format. `data` is a view of `file` when that already has the raw layout. */
export function readNpy(file: Uint8Array): {
  datatype: Datatype;
  shape: number[];
  data: Uint8Array;
} {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const { descr, fortranOrder, shape, dataOffset } = readHeader(bytes);
  const { datatype, kind, width, bigEndian } = parseType(descr);
  const stored = bytes.subarray(dataOffset);
  const needed = elementCount(shape) * width;
  if (stored.length !== needed) {
    refuse(`${descr} [${shape}] takes ${needed} bytes, and the file has ${stored.length}`);
  }

  let data = fortranOrder ? toRowMajor(stored, shape, width) : stored;
  if (bigEndian && kind !== 'S') data = swapped(data, kind === 'U' ? 4 : width);
  if (kind === 'S' || kind === 'U') data = fromPaddedStrings(data, width, kind);
  if (datatype === 'BOOL' && data.some((byte) => byte > 1)) {
    return { datatype, shape, data: Uint8Array.from(data, (byte) => Math.min(byte, 1)) };
  }
  return { datatype, shape, data };
}

function parseType(descr: string) {
  if (/^[<>|=]?O/.test(descr)) {
    refuse('it holds Python objects, which only unpickling can read. Save numbers or strings');
  }
  const [, order, kind = '', size] = /^([<>|=]?)([a-zA-Z])([1-9]\d{0,8})$/.exec(descr) ?? [];
  const datatype = kind === 'S' || kind === 'U' ? 'BYTES' : datatypes.get(kind + size);
  if (!datatype) {
    refuse(`its type ${excerpt(descr)} is not one of ${[...datatypes.keys()].join(', ')}, S or U`);
  }
  return { datatype, kind, width: Number(size) * (kind === 'U' ? 4 : 1), bigEndian: order === '>' };
}

function swapped(data: Buffer, width: number): Buffer {
  if (width === 1) return data;
  const copy = Buffer.from(data);
  if (width === 2) return copy.swap16();
  return width === 4 ? copy.swap32() : copy.swap64();
}

/** In Fortran order the first index varies fastest. */
function toRowMajor(source: Buffer, shape: readonly number[], width: number): Buffer {
  const lengths = shape.filter((length) => length !== 1);
  if (lengths.length < 2 || source.length === 0) return source;
  const target = Buffer.allocUnsafe(source.length);
  let to = 0;
  const copyAxis = (axis: number, start: number, stride: number): void => {
    const span = stride * (lengths[axis] as number);
    const innermost = axis === lengths.length - 1;
    for (let from = start; from < start + span; from += stride) {
      if (!innermost) copyAxis(axis + 1, from, span);
      else for (let byte = 0; byte < width; byte++) target[to++] = source[from + byte] as number;
    }
  };
  copyAxis(0, 0, width);
  return target;
}
