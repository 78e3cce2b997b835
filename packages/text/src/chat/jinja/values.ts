/** Python's values. An int is a bigint, a float a number, None is null, and a tuple is a list. */
export type Value =
  string | bigint | number | boolean | null | undefined | Value[] | Dict | Namespace | Callable;

export type Dict = Map<Value, Value>;
export type Callable = (args: Value[], keywords: Dict) => Value;

/** The one value that a template can change. */
export class Namespace {
  readonly attributes: Dict;

  constructor(attributes: Dict) {
    this.attributes = attributes;
  }
}

/** A function whose arguments may also be given by these names. */
export function named(names: string, run: (...args: Value[]) => Value): Callable {
  const each = names.split(' ');
  return (args, keywords) =>
    keywords.size === 0
      ? run(...args)
      : run(...each.map((name, at) => (at < args.length ? args[at] : keywords.get(name))));
}

export function typeName(value: Value): string {
  if (value === null) return 'None';
  if (Array.isArray(value)) return 'list';
  if (value instanceof Map) return 'dict';
  const names: Record<string, string> = { bigint: 'int', number: 'float', string: 'str' };
  return names[typeof value] ?? typeof value;
}

export function isNumeric(value: Value): value is bigint | number | boolean {
  return typeof value === 'bigint' || typeof value === 'number' || typeof value === 'boolean';
}

export function truthy(value: Value): boolean {
  if (Array.isArray(value)) return value.length > 0;
  return value instanceof Map ? value.size > 0 : Boolean(value);
}

export function list(value: Value): Value[] {
  if (Array.isArray(value)) return value;
  if (value === undefined) return [];
  if (typeof value === 'string') return [...value];
  if (value instanceof Map) return [...value.keys()];
  throw new Error(`${typeName(value)} is not iterable`);
}

/** A string's is counted in place, since a list of its characters takes eight times its memory. */
export function lengthOf(value: Value): number {
  if (typeof value !== 'string') return list(value).length;
  let length = 0;
  for (const _character of value) length++;
  return length;
}

export function dict(value: Value): Dict {
  if (value instanceof Map) return value;
  throw new Error(`expected a dict, but got ${typeName(value)}`);
}

export function equal(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (isNumeric(a) && isNumeric(b)) return a <= b && a >= b;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, at) => equal(item, b[at]));
  if (!(a instanceof Map && b instanceof Map) || a.size !== b.size) return false;
  return [...a].every(([key, item]) => b.has(key) && equal(item, b.get(key)));
}

export function compare(a: Value, b: Value): number {
  if ((isNumeric(a) && isNumeric(b)) || (typeof a === 'string' && typeof b === 'string'))
    return Number(a > b) - Number(a < b);
  if (!Array.isArray(a) || !Array.isArray(b))
    throw new Error(`cannot compare ${typeName(a)} with ${typeName(b)}`);
  const at = a.findIndex((item, index) => !equal(item, b[index]));
  return at === -1 || at === b.length ? a.length - b.length : compare(a[at], b[at]);
}

export function str(value: Value): string {
  if (typeof value === 'string') return value;
  return value === undefined ? '' : repr(value);
}

function repr(value: Value): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'number') return floatText(value);
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (value === null) return 'None';
  if (value === undefined) return 'Undefined';
  if (Array.isArray(value)) return `[${value.map(repr).join(', ')}]`;
  if (!(value instanceof Map)) return `<${typeName(value)}>`;
  return `{${[...value].map(([key, item]) => `${repr(key)}: ${repr(item)}`).join(', ')}}`;
}

export function floatText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e16 || (size < 1e-4 && size > 0))
    return value.toExponential().replace(/(?<=e.)\d$/, '0$&');
  return Number.isInteger(value) ? `${Object.is(value, -0) ? '-0' : value}.0` : String(value);
}

const escapes: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

function quoted(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replace(/\\|(?! )[\p{C}\p{Z}]/gu, (character) => {
    const hex = (character.codePointAt(0) as number).toString(16);
    const [letter, digits] = hex.length <= 2 ? ['x', 2] : hex.length <= 4 ? ['u', 4] : ['U', 8];
    return escapes[character] ?? `\\${letter}${hex.padStart(digits, '0')}`;
  });
  return quote + escaped.replaceAll(quote, `\\${quote}`) + quote;
}
