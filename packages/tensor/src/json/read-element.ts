import { elementWidth } from '../datatypes.ts';
import type { NumericDatatype } from '../elements.ts';
import { excerpt, shorten } from '../excerpt.ts';
import { fromBf16, fromFp16, toBf16, toFp16 } from '../half.ts';
import { type Cursor, isNumber } from './cursor.ts';
import { doubleToNarrow, exactInteger } from './exact.ts';

const largestFloat = {
  FP16: 65504,
  BF16: 3.39e38,
  FP32: 3.4028235e38,
  FP64: Number.MAX_VALUE,
};
const nonFinite = new Set(['NaN', 'Infinity', '-Infinity']);

type FloatDatatype = keyof typeof largestFloat;

/** Reads any one element into the start of `raw`, which has 8 bytes, or says what is wrong with it. */
export function readElement(cursor: Cursor, datatype: NumericDatatype, raw: Buffer): void {
  if (datatype === 'BOOL') raw[0] = Number(readBoolean(cursor));
  else if (datatype in largestFloat) readFloat(cursor, datatype as FloatDatatype, raw);
  else raw.writeBigUInt64LE(BigInt.asUintN(64, readInteger(cursor, datatype)));
}

function readBoolean(cursor: Cursor): boolean {
  const start = cursor.position;
  const word = cursor.word('true or false');
  if (word !== 'true' && word !== 'false') cursor.unexpected('true or false', start);
  return word === 'true';
}

function readInteger(cursor: Cursor, datatype: NumericDatatype): bigint {
  const start = cursor.position;
  const word = cursor.word('a whole number');
  if (!isNumber(word)) cursor.unexpected('a whole number', start);
  const values = 1n << BigInt(8 * elementWidth[datatype]);
  const least = datatype.startsWith('U') ? 0n : -values / 2n;
  const most = least + values - 1n;
  const value = exactInteger(word);
  if (value !== undefined && value >= least && value <= most) return value;
  return cursor.fail(
    `${shorten(word)} does not fit ${datatype}, which holds whole numbers from ${least} to ${most}`,
    start,
  );
}

function readFloat(cursor: Cursor, datatype: FloatDatatype, raw: Buffer): void {
  const start = cursor.position;
  const quoted = cursor.peek() === '"';
  const word = quoted ? cursor.string() : cursor.word('a number');
  if (nonFinite.has(word)) {
    storeFloat(Number(word), datatype, raw);
    return;
  }
  if (quoted) cursor.fail(`expected a number, found the string ${excerpt(word)}`, start);
  if (!isNumber(word)) cursor.unexpected('a number', start);
  const value = datatype === 'FP64' ? Number(word) : doubleToNarrow(word, datatype);
  if (Number.isFinite(storeFloat(value, datatype, raw))) return;
  cursor.fail(
    `${shorten(word)} does not fit ${datatype}, which reaches ±${largestFloat[datatype]}`,
    start,
  );
}

/** Gives the value that was stored, after rounding. */
function storeFloat(value: number, datatype: FloatDatatype, raw: Buffer): number {
  if (datatype === 'FP64') {
    raw.writeDoubleLE(value);
    return value;
  }
  if (datatype === 'FP32') {
    raw.writeFloatLE(value);
    return Math.fround(value);
  }
  const bits = datatype === 'FP16' ? toFp16(value) : toBf16(value);
  raw.writeUInt16LE(bits);
  return datatype === 'FP16' ? fromFp16(bits) : fromBf16(bits);
}
