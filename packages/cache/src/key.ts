import { createHash } from 'node:crypto';

export type KeyPart = string | Uint8Array;

/** SHA-256 over the parts. Each goes in with its length, so that two lists never run together. */
export function hashKey(parts: readonly KeyPart[]): string {
  const hash = createHash('sha256');
  for (const part of parts) {
    // As UTF-8, every lone surrogate would be the same bytes.
    if (typeof part === 'string') hash.update(`s${part.length}:`).update(part, 'utf16le');
    else hash.update(`b${part.length}:`).update(part);
  }
  return hash.digest('base64url');
}
