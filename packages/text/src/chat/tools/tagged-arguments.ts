import { isObject } from '@conch/core';
import type { Tool } from '@conch/core/api';
import { parseJson } from '../json-source.ts';
import type { ToolCall } from './format.ts';

/**
 * Reads arguments that stand in tags, of which `pair` captures a key and a value. Strings have no
 * quotes there, so the tool's schema must say whether `42` is one.
 */
export function readTaggedArguments(
  name: string,
  text: string,
  pair: RegExp,
  tools: readonly Tool[],
): ToolCall[] | undefined {
  if (text.replace(pair, '').trim() !== '') return undefined;
  const root = tools.find((tool) => tool.function.name === name)?.function.parameters;
  const members = [...text.matchAll(pair)].map(([, key = '', value = '']) => {
    const schemas = alternatives(root, root).map(
      ({ properties, additionalProperties }) =>
        (isObject(properties) && properties[key]) || additionalProperties,
    );
    const types = alternatives({ anyOf: schemas }, root).flatMap(typesOf);
    return `${JSON.stringify(key)}: ${asJson(value, types)}`;
  });
  return [{ name, arguments: `{${members.join(', ')}}` }];
}

type Schema = Record<string, unknown>;

/** A schema, and those that it refers to or is a union of. */
function alternatives(schema: unknown, root: unknown, seen = new Set()): Schema[] {
  if (!isObject(schema) || seen.has(schema)) return [];
  seen.add(schema);
  const { $ref, anyOf, oneOf, allOf } = schema;
  const path = typeof $ref === 'string' ? $ref.split('/').slice(1) : undefined;
  const target = path?.reduce((owner, key) => (isObject(owner) ? owner[key] : undefined), root);
  const inner = [target, anyOf, oneOf, allOf].flat();
  return [schema, ...inner.flatMap((each) => alternatives(each, root, seen))];
}

function typesOf(schema: Schema): unknown[] {
  if (schema.type) return [schema.type, schema.nullable ? 'null' : []].flat();
  if ('const' in schema) return [typeOf(schema.const)];
  return Array.isArray(schema.enum) ? schema.enum.map(typeOf) : [];
}

function typeOf(value: unknown): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}

function asJson(text: string, types: unknown[]): string {
  const json = parseJson(text) === undefined ? fromPython(text) : text;
  const type = typeOf(parseJson(json));
  const isAllowed =
    types.includes(type) || (types.includes('integer') && /^\s*-?\d+\s*$/.test(json));
  const isText =
    type === 'undefined' || (types.includes('string') && (type === 'string' || !isAllowed));
  return isText ? JSON.stringify(text) : json.trim();
}

const words: Record<string, string> = { True: 'true', False: 'false', None: 'null' };
const pythonToken = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|True|False|None/g;
const escapes: Record<string, string> = { "\\'": "'", '"': '\\"', '\\x': '\\u00' };

/** Some templates print values as Python does, and their models have learnt that. */
function fromPython(text: string): string {
  return text.replace(
    pythonToken,
    (token) =>
      words[token] ?? `"${token.slice(1, -1).replace(/\\.|"/g, (part) => escapes[part] ?? part)}"`,
  );
}
