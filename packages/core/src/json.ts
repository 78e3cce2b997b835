import { ConchError, messageOf } from './errors.ts';

const utf8 = new TextDecoder('utf8', { fatal: true });

export function parseJson(body: Uint8Array): unknown {
  try {
    return JSON.parse(utf8.decode(body));
  } catch (error) {
    throw new ConchError('invalid_request', `The body is not valid JSON: ${messageOf(error)}`);
  }
}

export function parseObject(body: Uint8Array): Record<string, unknown> {
  const parsed = parseJson(body);
  if (typeof parsed === 'object' && parsed !== null && !Array.isArray(parsed))
    return parsed as Record<string, unknown>;
  throw new ConchError('invalid_request', 'The body must be a JSON object.');
}

/** Python sends null for an option that is left out. */
export function withoutNulls(fields: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null));
}
