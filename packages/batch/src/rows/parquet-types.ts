import type { SchemaElement } from 'hyparquet';
import type { z } from 'zod';

/** The narrowest type that holds every JSON value seen at one place in the rows. */
export type Type =
  | { kind: 'null' | 'boolean' | 'integer' | 'double' | 'float' | 'string' }
  | { kind: 'list'; element: Type }
  | { kind: 'struct'; fields: Map<string, Type> };

type JsonSchema = z.core.JSONSchema.JSONSchema;

export const nullType: Type = { kind: 'null' };
const stringType: Type = { kind: 'string' };

/** An object with more keys than this is a map, which would make a column of every key. */
const maxFields = 256;
/** The field whose numbers are float32 in every reply, even if they happen to be whole. */
const vectorField = 'embedding';

/** The fields that an object's JSON schema declares. What it leaves open is null, to be widened. */
export function declaredFields({ properties = {} }: JsonSchema): Map<string, Type> {
  return new Map(Object.entries(properties).map(([name, one]) => [name, declaredType(one, name)]));
}

function declaredType(schema: JsonSchema['items'], field: string): Type {
  if (typeof schema !== 'object' || Array.isArray(schema)) return nullType;
  const [only, ...others] = (schema.anyOf ?? []).filter(({ type }) => type !== 'null');
  if (only && others.length === 0) return declaredType(only, field);
  const { type } = schema;
  if (type === 'array') return { kind: 'list', element: declaredType(schema.items, field) };
  if (type === 'number') return { kind: field === vectorField ? 'float' : 'double' };
  if (type === 'integer' || type === 'boolean' || type === 'string') return { kind: type };
  return schema.properties ? { kind: 'struct', fields: declaredFields(schema) } : nullType;
}

/** Widens `type` to hold `value` too, and may change it in place. Mixed types become text. */
export function widen(type: Type, value: unknown, field = ''): Type {
  if (value === null || value === undefined || type.kind === 'string') return type;
  if (Array.isArray(value)) {
    if (type.kind !== 'null' && type.kind !== 'list') return stringType;
    let element = type.kind === 'list' ? type.element : nullType;
    for (const item of value) element = widen(element, item, field);
    return { kind: 'list', element };
  }
  if (typeof value === 'object') {
    if (type.kind !== 'null' && type.kind !== 'struct') return stringType;
    const fields = type.kind === 'struct' ? type.fields : new Map<string, Type>();
    widenFields(fields, Object.entries(value));
    return fields.size > maxFields ? stringType : { kind: 'struct', fields };
  }
  const kind = scalarKind(value, field);
  if (type.kind === kind) return type;
  if (type.kind === 'null') return { kind };
  const isNumeric = [type.kind, kind].every((one) => one === 'integer' || one === 'double');
  return isNumeric ? { kind: 'double' } : stringType;
}

export function widenFields(fields: Map<string, Type>, entries: [string, unknown][]): void {
  for (const [name, value] of entries)
    fields.set(name, widen(fields.get(name) ?? nullType, value, name));
}

function scalarKind(
  value: unknown,
  field: string,
): 'boolean' | 'integer' | 'double' | 'float' | 'string' {
  if (typeof value !== 'number') return typeof value === 'boolean' ? 'boolean' : 'string';
  if (field === vectorField) return 'float';
  return Number.isSafeInteger(value) ? 'integer' : 'double';
}

const leaves = {
  null: { type: 'INT32', logical_type: { type: 'NULL' } },
  boolean: { type: 'BOOLEAN' },
  integer: { type: 'INT64' },
  double: { type: 'DOUBLE' },
  float: { type: 'FLOAT' },
  string: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
} as const;

/** A nullable column, depth first as Parquet lists it. */
export function schemaOf(name: string, type: Type): SchemaElement[] {
  const element = { name, repetition_type: 'OPTIONAL' } as const;
  if (type.kind === 'list')
    return [
      { ...element, converted_type: 'LIST', num_children: 1 },
      { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
      ...schemaOf('element', type.element),
    ];
  if (type.kind !== 'struct') return [{ ...element, ...leaves[type.kind] }];
  // Parquet has no struct without fields.
  if (type.fields.size === 0) return schemaOf(name, stringType);
  const children = [...type.fields].flatMap(([field, child]) => schemaOf(field, child));
  return [{ ...element, num_children: type.fields.size }, ...children];
}

/** A value that `type` was widened for, in the form that the writer takes. */
export function convert(value: unknown, type: Type): unknown {
  if (value === null || value === undefined) return null;
  if (type.kind === 'integer') return BigInt(value as number);
  if (type.kind === 'list') return (value as unknown[]).map((item) => convert(item, type.element));
  if (type.kind === 'struct' && type.fields.size > 0) {
    const given = new Map(Object.entries(value));
    const fields = [...type.fields].map(([name, child]) => [name, convert(given.get(name), child)]);
    return Object.fromEntries(fields);
  }
  const isText = type.kind === 'string' || type.kind === 'struct';
  return isText && typeof value !== 'string' ? JSON.stringify(value) : value;
}
