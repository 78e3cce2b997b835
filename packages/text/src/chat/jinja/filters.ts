import { tojson } from './json.ts';
import { getItem, stringMethods } from './members.ts';
import { operators } from './operators.ts';
import {
  type Callable,
  compare,
  dict,
  equal,
  isNumeric,
  lengthOf,
  list,
  named,
  str,
  truthy,
  type Value,
} from './values.ts';

const isCollection = (value: Value): boolean =>
  value === undefined || typeof value === 'string' || Array.isArray(value) || value instanceof Map;

const tests: Record<string, ((value: Value, other: Value) => Value) | undefined> = {
  defined: (value) => value !== undefined,
  undefined: (value) => value === undefined,
  none: (value) => value === null,
  true: (value) => value === true,
  false: (value) => value === false,
  boolean: (value) => typeof value === 'boolean',
  string: (value) => typeof value === 'string',
  integer: (value) => typeof value === 'bigint',
  float: (value) => typeof value === 'number',
  number: isNumeric,
  callable: (value) => typeof value === 'function',
  mapping: (value) => value instanceof Map,
  iterable: isCollection,
  sequence: isCollection,
  odd: (value) => Number(value) % 2 !== 0,
  even: (value) => Number(value) % 2 === 0,
  divisibleby: (value, other) => Number(value) % Number(other) === 0,
  lower: (value) => /^\P{Lu}*$/u.test(str(value)) && /\p{Ll}/u.test(str(value)),
  upper: (value) => /^\P{Ll}*$/u.test(str(value)) && /\p{Lu}/u.test(str(value)),
  sameas: (value, other) => value === other,
  equalto: equal,
  eq: equal,
  ne: operators['!='],
  lt: operators['<'],
  le: operators['<='],
  gt: operators['>'],
  ge: operators['>='],
};

export function applyTest(name: string, value: Value, other?: Value): boolean {
  const test = [tests, operators].find((table) => Object.hasOwn(table, name))?.[name];
  if (test) return truthy(test(value, other));
  throw new Error(`Conch has no test named "${name}"`);
}

/** Follows a path such as `function.name`. */
function follow(item: Value, path: Value): Value {
  if (typeof path !== 'string') return path === undefined ? item : getItem(item, path);
  return path
    .split('.')
    .reduce((owner, key) => getItem(owner, /^\d+$/.test(key) ? BigInt(key) : key), item);
}

function sortKey(item: Value, caseSensitive: Value, path: Value): Value {
  const key = follow(item, path);
  return typeof key === 'string' && !truthy(caseSensitive) ? key.toLowerCase() : key;
}

function sort(items: Value, reverse?: Value, caseSensitive?: Value, path?: Value): Value[] {
  const key = (item: Value): Value => sortKey(item, caseSensitive, path);
  return list(items).toSorted((a, b) => compare(key(a), key(b)) * (truthy(reverse) ? -1 : 1));
}

function selecting(keep: boolean, byAttribute: boolean): Callable {
  return ([items, ...args]) => {
    const [path, test, other] = byAttribute ? args : [undefined, ...args];
    const passes = (value: Value): boolean =>
      test === undefined ? truthy(value) : applyTest(str(test), value, other);
    return list(items ?? []).filter((item) => passes(follow(item, path)) === keep);
  };
}

function toNumber(value: Value): number | undefined {
  const number = isNumeric(value) || str(value).trim() ? Number(value ?? Number.NaN) : Number.NaN;
  return Number.isFinite(number) ? number : undefined;
}

const onText =
  (run: (text: string, ...args: Value[]) => Value): Callable =>
  ([text, ...args]) =>
    run(str(text), ...args);
const length: Callable = ([value]) => BigInt(lengthOf(value));
const withDefault = named('value default_value boolean', (value, fallback = '', boolean) =>
  value === undefined || (truthy(boolean) && !truthy(value)) ? fallback : value,
);

const filters: Record<string, Callable> = {
  tojson,
  length,
  count: length,
  default: withDefault,
  d: withDefault,
  string: onText(String),
  safe: onText(String),
  trim: onText(stringMethods.strip),
  upper: onText(stringMethods.upper),
  lower: onText(stringMethods.lower),
  capitalize: onText(stringMethods.capitalize),
  title: onText((text) => text.replace(/[^-\s({[<]+/g, stringMethods.capitalize)),
  replace: named('s old new count', (text, ...args) =>
    stringMethods.replace(str(text), args[0], args[1], args[2]),
  ),
  indent: named('s width first blank', (text, width = 4n, first, blank) => {
    const margin = typeof width === 'string' ? width : ' '.repeat(Number(width));
    const indents = (line: string, at: number): boolean =>
      at === 0 ? truthy(first) : line !== '' || truthy(blank);
    const lines = str(text).split('\n');
    return lines.map((line, at) => (indents(line, at) ? margin + line : line)).join('\n');
  }),
  int: named('value default', (value, fallback = 0n) => {
    if (typeof value === 'bigint') return value;
    const number = toNumber(value);
    return number === undefined ? fallback : BigInt(Math.trunc(number));
  }),
  float: named('value default', (value, fallback = 0) => toNumber(value) ?? fallback),
  abs: ([value]) => (compare(value, 0n) < 0 ? operators['-']?.(0n, value) : value),
  list: ([value]) => list(value),
  first: ([value]) => list(value)[0],
  last: ([value]) => list(value).at(-1),
  min: ([value]) => sort(value)[0],
  max: ([value]) => sort(value, true)[0],
  reverse: ([value]) => {
    const items = list(value).toReversed();
    return typeof value === 'string' ? items.join('') : items;
  },
  items: ([value]) => (value === undefined ? [] : [...dict(value)]),
  join: named('value d attribute', (items, separator, path) =>
    list(items)
      .map((item) => str(follow(item, path)))
      .join(str(separator)),
  ),
  sort: named('value reverse case_sensitive attribute', sort),
  dictsort: named('value case_sensitive by reverse', (value, caseSensitive, by, reverse) =>
    sort([...dict(value)], reverse, caseSensitive, by === 'value' ? 1n : 0n),
  ),
  unique: named('value case_sensitive attribute', (items, caseSensitive, path) => {
    const seen = new Set<Value>();
    return list(items).filter((item) => {
      const key = sortKey(item, caseSensitive, path);
      return !seen.has(key) && seen.add(key);
    });
  }),
  select: selecting(true, false),
  reject: selecting(false, false),
  selectattr: selecting(true, true),
  rejectattr: selecting(false, true),
  map: ([items, name, ...args], keywords) =>
    list(items ?? []).map((item) => {
      if (name !== undefined) return filterNamed(str(name))([item, ...args], keywords);
      const found = follow(item, keywords.get('attribute'));
      return found === undefined ? keywords.get('default') : found;
    }),
};

export function filterNamed(name: string): Callable {
  if (Object.hasOwn(filters, name)) return filters[name] as Callable;
  const [, negated, test] = /^is (not )?(.+)/.exec(name) ?? [];
  if (test) return ([value, other]) => applyTest(test, value, other) === !negated;
  throw new Error(`Conch has no filter named "${name}"`);
}
