import {
  type Callable,
  type Dict,
  lengthOf,
  list,
  Namespace,
  named,
  str,
  typeName,
  type Value,
} from './values.ts';

// biome-ignore lint/suspicious/noControlCharactersInRegex: Python counts these as white space.
const space = /[^\S\ufeff]|[\x1c-\x1f\x85]/;

function stripper(left: boolean, right: boolean) {
  return (text: string, characters?: Value): string => {
    const strips = (at: number): boolean =>
      typeof characters === 'string'
        ? characters.includes(text.charAt(at))
        : space.test(text.charAt(at));
    let [start, end] = [0, text.length];
    while (left && start < end && strips(start)) start++;
    while (right && start < end && strips(end - 1)) end--;
    return text.slice(start, end);
  };
}

/** The pieces, of which all past the first `limit` are one again. */
function splitText(text: string, separator: string, limit: Value): string[] {
  const pieces = text.split(separator);
  const count = Number(limit ?? -1);
  if (count < 0 || count >= pieces.length) return pieces;
  return [...pieces.slice(0, count), pieces.slice(count).join(separator)];
}

function splitWords(text: string, limit: Value): string[] {
  const words = [...text.matchAll(/\S+/g)];
  const rest = words[Number(limit ?? -1)];
  if (!rest) return words.map(([word]) => word);
  return [...words.slice(0, Number(limit)).map(([word]) => word), text.slice(rest.index)];
}

const capitalize = (text: string): string =>
  text.charAt(0).toUpperCase() + text.slice(1).toLowerCase();
const pointsBefore = (text: string, at: number): bigint =>
  BigInt(at === -1 ? -1 : lengthOf(text.slice(0, at)));

export const stringMethods = {
  strip: stripper(true, true),
  lstrip: stripper(true, false),
  rstrip: stripper(false, true),
  upper: (text) => text.toUpperCase(),
  lower: (text) => text.toLowerCase(),
  capitalize,
  title: (text) => text.replace(/\p{L}+/gu, capitalize),
  startswith: (text, starts) => [starts].flat().some((start) => text.startsWith(str(start))),
  endswith: (text, ends) => [ends].flat().some((end) => text.endsWith(str(end))),
  find: (text, part) => pointsBefore(text, text.indexOf(str(part))),
  rfind: (text, part) => pointsBefore(text, text.lastIndexOf(str(part))),
  count: (text, part) => BigInt(text.split(str(part)).length - 1),
  split: (text, separator, limit) =>
    typeof separator === 'string' ? splitText(text, separator, limit) : splitWords(text, limit),
  splitlines: (text) => (text ? text.replace(/\r?\n$/, '').split(/\r\n?|\n/) : []),
  replace: (text, old, fresh, limit) => splitText(text, str(old), limit).join(str(fresh)),
  join: (text, items) => list(items).map(str).join(text),
  format: (text, ...args) => {
    let next = 0;
    return text.replace(/\{\{|\}\}|\{(.*?)\}/g, (match, field?: string) => {
      if (field === undefined) return match.charAt(0);
      if (!/^\d*$/.test(field)) throw new Error(`Conch cannot format ${match}`);
      return str(args[field ? Number(field) : next++]);
    });
  },
} satisfies Record<string, (text: string, ...args: Value[]) => Value>;

const dictMethods: Record<string, (dict: Dict, ...args: Value[]) => Value> = {
  get: (dict, key, fallback = null) => (dict.has(key) ? dict.get(key) : fallback),
  items: (dict) => [...dict],
  keys: (dict) => [...dict.keys()],
  values: (dict) => [...dict.values()],
  copy: (dict) => dict,
};

function method(owner: Value, name: Value): Callable | undefined {
  const methods = typeof owner === 'string' ? stringMethods : owner instanceof Map && dictMethods;
  if (!methods || typeof name !== 'string' || !Object.hasOwn(methods, name)) return undefined;
  const run = (methods as Record<string, (...args: Value[]) => Value>)[name];
  // Of these, only `split` takes keywords in Python.
  return named('sep maxsplit', (...args) => run?.(owner, ...args));
}

function element(owner: Value, key: Value): Value {
  if (owner instanceof Map) return owner.get(key);
  if (owner instanceof Namespace) return owner.attributes.get(key);
  if (owner === undefined) throw new Error(`cannot read "${str(key)}" of an undefined value`);
  if (typeof key !== 'bigint') return undefined;
  if (Array.isArray(owner)) return owner.at(Number(key));
  if (typeof owner !== 'string') return undefined;
  return getSlice(owner, key, key === -1n ? null : key + 1n, null) || undefined;
}

/** Where the character at Python's `index` starts, among the UTF-16 units. */
function offsetOf(text: string, index: number): number {
  let at = index < 0 ? text.length : 0;
  for (let left = Math.min(Math.abs(index), text.length); left > 0; left--) {
    const isPair = (text.codePointAt(index < 0 ? at - 2 : at) ?? 0) > 0xffff;
    at += Math.sign(index) * (isPair ? 2 : 1);
  }
  return Math.max(at, 0);
}

/** `owner.name` prefers a method. */
export function getAttribute(owner: Value, name: Value): Value {
  return method(owner, name) ?? element(owner, name);
}

/** `owner[key]` prefers an element. */
export function getItem(owner: Value, key: Value): Value {
  const found = element(owner, key);
  return found === undefined ? method(owner, key) : found;
}

export function getSlice(owner: Value, start: Value, stop: Value, stride: Value): Value {
  if (typeof owner !== 'string' && !Array.isArray(owner))
    throw new Error(`cannot slice ${typeName(owner)}`);
  const step = Number(stride ?? 1);
  if (typeof owner === 'string' && step === 1) {
    const [from, to] = [start ?? 0, stop ?? owner.length].map((at) => offsetOf(owner, Number(at)));
    return owner.slice(from, to);
  }
  const items = step < 0 ? list(owner).toReversed() : list(owner);
  const bound = (given: Value): number | undefined => {
    if (given === undefined || given === null) return undefined;
    return step < 0 ? -1 - Number(given) : Number(given);
  };
  const taken = items.slice(bound(start), bound(stop)).filter((_, at) => at % step === 0);
  return typeof owner === 'string' ? taken.join('') : taken;
}
