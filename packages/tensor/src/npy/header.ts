import { ConchError } from '@conch/core';
import { excerpt } from '../excerpt.ts';
import { shapeProblem } from '../tensor.ts';

export interface NpyHeader {
  /** numpy's name for the element type, such as `<f4`. */
  descr: string;
  fortranOrder: boolean;
  shape: number[];
  dataOffset: number;
}

/** numpy's type codes, without their byte order. */
export const typeCodes = {
  BOOL: 'b1',
  UINT8: 'u1',
  UINT16: 'u2',
  UINT32: 'u4',
  UINT64: 'u8',
  INT8: 'i1',
  INT16: 'i2',
  INT32: 'i4',
  INT64: 'i8',
  FP16: 'f2',
  FP32: 'f4',
  FP64: 'f8',
} as const;

const magic = Buffer.from('\x93NUMPY', 'latin1');
/** The limit of numpy's own reader. */
const maxHeaderLength = 10_000;
const entry = /\s*['"](\w+)['"]\s*:\s*('[^']*'|"[^"]*"|True|False|\([^)]*\))\s*(?:,|$)/gy;

export function isNpy(bytes: Uint8Array): boolean {
  return magic.equals(bytes.subarray(0, magic.length));
}

export function refuse(problem: string): never {
  throw new ConchError('invalid_tensor', `The .npy file cannot be read: ${problem}.`);
}

export function readHeader(bytes: Buffer): NpyHeader {
  if (!isNpy(bytes)) refuse('it does not begin with \\x93NUMPY');
  if (bytes.length < 12) refuse(`it ends inside its header, after ${bytes.length} bytes`);
  const version = `${bytes[6]}.${bytes[7]}`;
  if (!/^[123]\.0$/.test(version)) refuse(`its version is ${version}, not 1.0, 2.0 or 3.0`);

  const start = version === '1.0' ? 10 : 12;
  const length = bytes.readUIntLE(8, start - 8);
  if (length > maxHeaderLength) {
    refuse(`its header has ${length} bytes, and the limit is ${maxHeaderLength}`);
  }
  const dataOffset = start + length;
  if (dataOffset > bytes.length) refuse(`it ends inside its header, after ${bytes.length} bytes`);
  return { ...parseFields(bytes.toString('latin1', start, dataOffset).trim()), dataOffset };
}

/** The header is a Python dictionary with three keys. It is matched, never evaluated. */
function parseFields(text: string): Omit<NpyHeader, 'dataOffset'> {
  if (/['"]descr['"]\s*:\s*\[/.test(text))
    refuse('it holds records, and a tensor has one datatype');
  const inner = /^\{(.*)\}$/s.exec(text)?.[1]?.trim() ?? '';
  const entries = [...inner.matchAll(entry)];
  const fields = new Map(entries.map(([, key, value]) => [key, value]));
  const descr = /^['"](.*)['"]$/.exec(fields.get('descr') ?? '')?.[1];
  const order = fields.get('fortran_order');
  const tuple = /^\((.*)\)$/s.exec(fields.get('shape') ?? '')?.[1];
  const complete = entries.length === 3 && entries.map(([whole]) => whole).join('') === inner;
  if (!complete || !descr || tuple === undefined || (order !== 'True' && order !== 'False')) {
    refuse(`its header is not a dictionary of descr, fortran_order and shape: ${excerpt(text)}`);
  }
  return { descr, fortranOrder: order === 'True', shape: parseShape(tuple) };
}

function parseShape(tuple: string): number[] {
  const lengths = tuple.split(',').map((length) => length.trim());
  if (lengths.at(-1) === '') lengths.pop();
  // Python 2 wrote an L after a long integer.
  if (!lengths.every((length) => /^\d+L?$/.test(length))) {
    refuse(`its shape ${excerpt(tuple)} is not a list of whole numbers`);
  }
  const shape = lengths.map((length) => Number.parseInt(length, 10));
  const problem = shapeProblem(shape);
  return problem ? refuse(problem) : shape;
}

/** A version 1.0 header, padded as numpy's is so that the data starts on a multiple of 64. */
export function writeHeader(descr: string, shape: readonly number[]): Buffer {
  const tuple = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const fields = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${tuple}), }`;
  const header = Buffer.alloc(Math.ceil((10 + fields.length + 1) / 64) * 64, ' ');
  header.set([...magic, 1, 0]);
  header.writeUInt16LE(header.length - 10, 8);
  header.write(fields, 10);
  header.write('\n', header.length - 1);
  return header;
}
