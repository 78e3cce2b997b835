import { ConchError, messageOf } from './errors.ts';

const utf8 = new TextDecoder('utf8', { fatal: true });

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function parseJson(body: Uint8Array): unknown {
  try {
    return JSON.parse(utf8.decode(body));
  } catch (error) {
    throw new ConchError('invalid_request', `The body is not valid JSON: ${messageOf(error)}`);
  }
}

export function parseObject(body: Uint8Array): Record<string, unknown> {
  const parsed = parseJson(body);
  if (isObject(parsed)) return parsed;
  throw new ConchError('invalid_request', 'The body must be a JSON object.');
}

/** Python sends null for an option that is left out. */
export function withoutNulls(fields: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null));
}

/** Just past the closing quote. A regular expression runs out of stack on millions of escapes. */
export function endOfString(json: string, open: number): number {
  for (let at = json.indexOf('"', open + 1); at !== -1; at = json.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (json[at - backslashes - 1] === '\\') backslashes++;
    if (backslashes % 2 === 0) return at + 1;
  }
  return json.length;
}
