// JSON Schema to GBNF. node-llama-cpp's converter reads anyOf as null, lets an integer be 1e-5 and
// passes over keywords that it does not know. This one honours a keyword or refuses it.
import { isObject, quote } from '@conch/core';
import { z } from 'zod';
import { invalidSampling, listIssues } from './sampling.ts';

/** Whitespace is bounded, or a small model may write nothing else. */
const primitives = String.raw`
ws ::= " "?
char ::= [^"\\\x00-\x1F] | "\\" (["\\/bfnrt] | "u" [0-9a-fA-F]{4})
string ::= "\"" char* "\""
integer ::= "-"? ("0" | [1-9] [0-9]{0,14})
number ::= integer ("." [0-9]{1,15})? ([eE] [-+]? [0-9]{1,2})?
boolean ::= "true" | "false"
null ::= "null"
member ::= string ":" ws value
object ::= "{" ws (member ("," ws member)* ws)? "}"
array ::= "[" (value ("," ws value)*)? "]"
value ::= object | array | string | number | boolean | null`;

const typeName = z.enum(['object', 'array', 'string', 'integer', 'number', 'boolean', 'null']);
const count = z.int().min(0).max(1000).optional();
const subschemas = z.array(z.unknown()).min(1).optional();
const annotations =
  /^(\$schema|\$id|\$comment|\$defs|definitions|title|description|default|examples|deprecated|readOnly|writeOnly|x-.*)$/;
const noBounds = 'the engine cannot bound a number';

const keywords = z.strictObject({
  $ref: z.string().optional(),
  anyOf: subschemas,
  oneOf: subschemas,
  const: z.unknown().optional(),
  enum: subschemas,
  type: z.union([typeName, z.array(typeName).min(1)]).optional(),
  properties: z.record(z.string(), z.unknown()).optional(),
  required: z.array(z.string()).optional(),
  additionalProperties: z.unknown().optional(),
  items: z.unknown().optional(),
  minItems: count,
  maxItems: count,
  minLength: count,
  maxLength: count,
  // Zod gives every integer the bounds of a safe one, which fifteen digits always meet.
  minimum: z.number().max(-1e15, noBounds).optional(),
  maximum: z.number().min(1e15, noBounds).optional(),
});

type Schema = z.output<typeof keywords>;

export function jsonGrammar(root: unknown): string {
  const rules: string[] = [];
  const references = new Map<string, string>();
  const define = (body: string): string => `r${rules.push(body) - 1}`;

  function compile(given: unknown): string {
    if (given === true || given === undefined) return 'value';
    const schema = parse(given);
    if (schema.$ref !== undefined) return follow(schema.$ref);
    if ('const' in schema) return literal(schema.const);
    const choices =
      schema.enum?.map(literal) ??
      (schema.anyOf ?? schema.oneOf)?.map(compile) ??
      [schema.type ?? typeName.options].flat().map((type) => compileType(type, schema));
    return define(choices.join(' | '));
  }

  function follow(reference: string): string {
    const known = references.get(reference);
    if (known) return known;
    // Named before it is compiled, because it may refer to itself.
    const index = rules.length;
    references.set(reference, define(''));
    rules[index] = compile(resolve(root, reference));
    return `r${index}`;
  }

  function compileType(type: z.output<typeof typeName>, schema: Schema): string {
    const { minLength = 0, maxLength = '', minItems = 0, maxItems } = schema;
    if (type === 'string') return `"\\"" char{${minLength},${maxLength}} "\\""`;
    if (type === 'object') return `"{" ws ${compileMembers(schema)} "}"`;
    if (type !== 'array') return type;
    if (maxItems === 0) return '"[]"';
    const item = compile(schema.items);
    const more = `{${Math.max(minItems - 1, 0)},${maxItems ? maxItems - 1 : ''}}`;
    return `"[" (${item} ("," ws ${item})${more})${minItems ? '' : '?'} "]"`;
  }

  /** Properties come in the schema's order. Others come only if it names none. */
  function compileMembers({
    properties = {},
    required = [],
    additionalProperties,
  }: Schema): string {
    const names = [...new Set([...Object.keys(properties), ...required])];
    if (names.length === 0) {
      if (additionalProperties === false) return '';
      const member = define(`string ":" ws ${compile(additionalProperties)}`);
      return `(${member} ("," ws ${member})* ws)?`;
    }
    // Built from the last property back: `opening` has no comma before it, and `following` has.
    let opening = '""';
    let following = '""';
    for (const name of names.reverse()) {
      const value = Object.hasOwn(properties, name) ? properties[name] : additionalProperties;
      const present = define(`${literal(name)} ":" ws ${compile(value)} ${following}`);
      const optional = !required.includes(name);
      opening = optional ? define(`${present} | ${opening}`) : present;
      following = define(`"," ws ${present}${optional ? ` | ${following}` : ''}`);
    }
    return `${opening} ws`;
  }

  const start = follow('#');
  const defined = rules.map((body, index) => `r${index} ::= ${body}`);
  return [`root ::= ${start}`, ...defined, primitives, ''].join('\n');
}

function parse(given: unknown): Schema {
  if (!isObject(given)) throw refusal(`${JSON.stringify(given)} is not a schema`);
  const constraints = Object.entries(given).filter(([key]) => !annotations.test(key));
  const { data, error } = keywords.safeParse(Object.fromEntries(constraints));
  if (!data) throw refusal(listIssues(error));
  const combining = ['$ref', 'anyOf', 'oneOf'].find((key) => key in data);
  const beside = Object.keys(data).find((key) => key !== combining && key !== 'type');
  if (combining && beside) throw refusal(`${combining} has ${beside} beside it`);
  const { minItems = 0, maxItems = Infinity, minLength = 0, maxLength = Infinity } = data;
  if (minItems > maxItems || minLength > maxLength) throw refusal('a minimum is above its maximum');
  return data;
}

function resolve(root: unknown, reference: string): unknown {
  const [base, ...path] = reference.split('/');
  let found = base === '#' ? root : undefined;
  for (const step of path) {
    const key = step.replaceAll('~1', '/').replaceAll('~0', '~');
    found = Object.getOwnPropertyDescriptor(Object(found), key)?.value;
  }
  if (found === undefined) throw refusal(`$ref ${quote(reference)} is not within it`);
  return found;
}

/** GBNF's strings are escaped as JSON's are. */
function literal(value: unknown): string {
  return JSON.stringify(JSON.stringify(value));
}

function refusal(problem: string): Error {
  return invalidSampling(`the engine cannot follow the JSON schema: ${problem}`);
}
