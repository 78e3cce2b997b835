import { ConchError, quote } from '@conch/core';
import type { SchemaElement, SchemaTree } from 'hyparquet';
import { ambiguousColumn, matchingNames, normalizeName } from '../columns.ts';
import type { DecodeOptions } from './protocol.ts';

export interface Column {
  name: string;
  /** `image` is Hugging Face's struct of `bytes` and `path`. A `scalar` is any other single value. */
  type: 'text' | 'bytes' | 'image' | 'scalar' | 'nested';
  /** A value that is not null, as a table's cell. */
  format(value: unknown): string;
}

/** The columns that are read. */
export interface Selection {
  input: Column;
  id: Column | undefined;
  /** Repeated in each row of the results. */
  carried: Column[];
}

export function selectColumns(schema: SchemaTree, options: DecodeOptions): Selection {
  const columns = schema.children.map((node) => ({
    name: node.element.name,
    type: typeOf(node),
    format: formatterFor(node.element),
  }));
  const input = inputColumn(columns, options);
  const cells = columns.filter(({ type }) => type === 'text' || type === 'scalar');
  const id = cells.find(({ name }) => normalizeName(name) === 'id');
  return { input, id, carried: cells.filter((column) => column !== id) };
}

function inputColumn(columns: Column[], { column: given, wantsImages }: DecodeOptions): Column {
  const usable = columns.filter(
    ({ type }) => type === 'bytes' || type === (wantsImages ? 'image' : 'text'),
  );
  const namesOf = (some: Column[]): string[] => some.map(({ name }) => name);
  let matches = matchingNames(namesOf(columns), given, wantsImages ? ['image'] : undefined);
  const named = usable.filter(({ name }) => matches.includes(name));
  // Images are known by their type too, as under `img` or `jpg`.
  if (wantsImages && given === undefined && named.length === 0 && usable.length > 0)
    matches = namesOf(usable);
  if (matches.length > 1) throw ambiguousColumn('Parquet file', matches);
  const found = usable.find(({ name }) => name === matches[0]);
  if (found) return found;

  const content = wantsImages ? 'image bytes' : 'text';
  const usual = wantsImages ? `of ${content}` : 'named input, text or prompt';
  const message =
    matches.length > 0
      ? `The Parquet file's column ${quote(matches[0])} does not hold ${content}.`
      : `The Parquet file has no column ${given === undefined ? usual : quote(given)}.`;
  const advice = `Its columns are ${quote(namesOf(columns))}. Choose one with ?column=.`;
  throw new ConchError('invalid_request', `${message} ${advice}`, { param: 'column' });
}

function typeOf({ element, children }: SchemaTree): Column['type'] {
  const { type, repetition_type, converted_type, logical_type } = element;
  const annotation = logical_type?.type ?? converted_type;
  if (repetition_type === 'REPEATED' || annotation === 'BSON' || annotation === 'INTERVAL')
    return 'nested';
  if (children.length > 0) {
    const bytes = children.find((child) => child.element.name === 'bytes');
    return bytes && typeOf(bytes) === 'bytes' ? 'image' : 'nested';
  }
  if (type !== 'BYTE_ARRAY' && type !== 'FIXED_LEN_BYTE_ARRAY') return 'scalar';
  if (annotation === 'STRING' || annotation === 'UTF8' || annotation === 'JSON') return 'text';
  return ['DECIMAL', 'UUID', 'FLOAT16'].includes(annotation ?? '') ? 'scalar' : 'bytes';
}

function formatterFor({ type, converted_type, scale = 0 }: SchemaElement): Column['format'] {
  if (converted_type === 'DECIMAL') return (value) => decimalText(value, scale);
  if (type === 'FLOAT') return (value) => float32Text(value as number);
  return (value) =>
    value instanceof Date ? String(value.toJSON()).replace(/(\.000)?Z$/, '') : String(value);
}

/** The library would round a decimal to a double, and warehouses export ids as DECIMAL(38, 0). */
export function withRawDecimals(schema: SchemaElement[]): SchemaElement[] {
  return schema.map((element) =>
    element.converted_type === 'DECIMAL' ? { ...element, converted_type: undefined } : element,
  );
}

function decimalText(stored: unknown, scale: number): string {
  const unscaled =
    stored instanceof Uint8Array
      ? BigInt.asIntN(8 * stored.length, BigInt(`0x0${Buffer.from(stored).toString('hex')}`))
      : BigInt(stored as number | bigint);
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0');
  const fraction = scale > 0 ? `.${digits.slice(-scale)}` : '';
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, digits.length - scale)}${fraction}`;
}

/** "0.1", and not the "0.10000000149011612" of the same value as a double. */
function float32Text(value: number): string {
  const candidates = [6, 7, 8, 9].map((digits) => Number(value.toPrecision(digits)));
  return String(candidates.find((short) => Math.fround(short) === value) ?? value);
}
