import { excerpt, shorten } from '../excerpt.ts';
import { type Cursor, isNumber } from './cursor.ts';
import { exactInteger } from './exact.ts';

/** `1` is a bigint and `1.0` a number, since a backend tells the two apart. */
export type JsonParameters = Record<string, string | boolean | bigint | number>;

export function readParameters(cursor: Cursor): JsonParameters {
  const entries: [string, JsonParameters[string]][] = [];
  cursor.object((key) => entries.push([key, readParameter(cursor, key)]));
  // Unlike assignment, this keeps `__proto__` an ordinary key.
  return Object.fromEntries(entries);
}

export function readParameter(cursor: Cursor, key: string): JsonParameters[string] {
  if (cursor.peek() === '"') return cursor.string();
  const start = cursor.position;
  const wanted = `a string, a number or a boolean for the parameter ${excerpt(key)}`;
  const word = cursor.word(wanted);
  if (word === 'true' || word === 'false') return word === 'true';
  if (!isNumber(word)) cursor.unexpected(wanted, start);

  const value = /[.eE]/.test(word) ? Number(word) : exactInteger(word);
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  if (typeof value === 'bigint' && value >= -(2n ** 63n) && value < 2n ** 64n) return value;
  return cursor.fail(`the parameter ${excerpt(key)} is ${shorten(word)}, beyond 64 bits`, start);
}
