// What every reader of a request's body needs: its length, its encoding, and the ways it can fail.
import type { IncomingHttpHeaders } from 'node:http';
import type { Transform } from 'node:stream';
import { createGunzip, createInflate } from 'node:zlib';
import { ConchError, messageOf } from './errors.ts';
import { quote } from './wording.ts';

/** Words the refusal of a body over `limit`. `size` is empty, or ends in a space. */
type TooLarge = (size: string, limit: number) => ConchError;

const inflaters = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
]);

/** The body's `Content-Length`, or 0 if it has none. Throws if that is over the limit. */
export function declaredBytes(
  headers: IncomingHttpHeaders,
  limit: number,
  tooLarge: TooLarge,
): number {
  const declared = Number(headers['content-length'] ?? 0);
  if (declared > limit) throw tooLarge(`of ${declared} bytes `, limit);
  return declared;
}

/** What undoes the body's `Content-Encoding`, if it has one. */
export function inflaterFor(headers: IncomingHttpHeaders): Transform | undefined {
  const encoding = headers['content-encoding']?.toLowerCase() ?? 'identity';
  if (encoding === 'identity') return undefined;
  const create = inflaters.get(encoding);
  if (create) return create();
  const message = `Content-Encoding ${quote(encoding)} is not supported. Use gzip, deflate or none.`;
  throw new ConchError('unsupported_media_type', message);
}

export function notInflatable(cause: unknown): ConchError {
  return new ConchError('invalid_request', `The body cannot be inflated: ${messageOf(cause)}.`);
}

export function uploadBrokeOff(cause: unknown): ConchError {
  return new ConchError('caller_left', 'The upload broke off.', { cause });
}
