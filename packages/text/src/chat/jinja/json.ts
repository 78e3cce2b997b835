import { jsonTokens } from '../json-source.ts';
import {
  compare,
  type Dict,
  floatText,
  list,
  named,
  str,
  truthy,
  typeName,
  type Value,
} from './values.ts';

/** As in Python, since the time to convert them grows faster than their number. */
const maxDigits = 4300;

/**
 * Python's `json.loads`, for text that is known to be JSON: every digit and the order of keys are
 * kept. Each string goes through `revise`.
 */
export function loads(json: string, revise: (text: string) => string): Value {
  const open: Value[][] = [[]];
  for (const [token] of jsonTokens(json)) {
    if (token === '[' || token === '{') {
      open.push([]);
      continue;
    }
    let value: Value;
    if (token === ']') value = open.pop();
    else if (token === '}') value = inPairs(open.pop() ?? []);
    else if (!/^-?\d+$/.test(token)) value = JSON.parse(token);
    else if (token.length <= maxDigits) value = BigInt(token);
    else throw new Error(`an integer may have up to ${maxDigits} digits`);
    open.at(-1)?.push(typeof value === 'string' ? revise(value) : value);
  }
  return open[0]?.[0];
}

/** The same for a value that has been parsed. Keys without a value are left out. */
export function toValue(given: unknown, revise: (text: string) => string): Value {
  if (typeof given === 'string') return revise(given);
  if (Number.isSafeInteger(given)) return BigInt(given as number);
  if (Array.isArray(given)) return given.map((item) => toValue(item, revise));
  if (typeof given !== 'object' || given === null) return given as Value;
  if (given instanceof JsonText) return loads(given.json, revise);
  const pairs: Dict = new Map();
  for (const [key, item] of Object.entries(given))
    if (item !== undefined) pairs.set(revise(key), toValue(item, revise));
  return pairs;
}

/** Marks a part of a value as JSON that is still text. */
export class JsonText {
  readonly json: string;

  constructor(json: string) {
    this.json = json;
  }
}

function inPairs(items: Value[]): Dict {
  const pairs: Dict = new Map();
  for (let at = 0; at < items.length; at += 2) pairs.set(items[at], items[at + 1]);
  return pairs;
}

/** Python's `json.dumps`, which Transformers puts in the place of Jinja2's own filter. */
export const tojson = named(
  'value ensure_ascii indent separators sort_keys',
  (root, ascii, indent, separators, sorted) => {
    const step = typeof indent === 'bigint' ? ' '.repeat(Number(indent)) : (indent ?? undefined);
    const [comma = step === undefined ? ', ' : ',', colon = ': '] = list(separators ?? []).map(str);

    const write = (value: Value, margin: string): string => {
      if (typeof value === 'number') return floatText(value);
      if (typeof value === 'bigint' || typeof value === 'boolean' || value === null)
        return String(value);
      if (typeof value === 'string') return JSON.stringify(value);
      const inner = margin + str(step);
      const join = (items: string[]): string =>
        items.length === 0 ? '' : inner + items.join(comma + inner) + margin;
      if (Array.isArray(value)) return `[${join(value.map((item) => write(item, inner)))}]`;
      if (!(value instanceof Map)) throw new Error(`${typeName(value)} cannot be written as JSON`);
      const keys = truthy(sorted) ? list(value).sort(compare) : list(value);
      const member = (key: Value): string =>
        JSON.stringify(str(key)) + colon + write(value.get(key), inner);
      return `{${join(keys.map(member))}}`;
    };

    const json = write(root, step === undefined ? '' : '\n');
    const escaped = (unit: string): string =>
      `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
    return truthy(ascii) ? json.replace(/[\x7f-\uffff]/g, escaped) : json;
  },
);
