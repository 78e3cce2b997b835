import { createHash } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';

// An entry is: format (1 byte), checksum (8), expiry in epoch ms (8), and the value as V8 clones it.
// V8's form keeps every float's bits, and a Node too old to read it throws, which counts as a miss.
const format = 1;
const [checksumAt, expiryAt, valueAt] = [1, 9, 17];

export function packEntry(key: string, value: unknown, expiresAt: number): Buffer {
  const cloned = serialize(value);
  // Not from Node's shared slab, all of which one long-lived entry would keep alive.
  const entry = Buffer.allocUnsafeSlow(valueAt + cloned.length);
  entry[0] = format;
  entry.writeDoubleLE(expiresAt, expiryAt);
  entry.set(cloned, valueAt);
  entry.set(checksumOf(key, entry), checksumAt);
  return entry;
}

/** The value, or undefined if the entry is corrupt, of another format, or another key's. */
export function openForeignEntry(key: string, entry: Buffer): unknown {
  if (entry[0] !== format || !checksumOf(key, entry).equals(entry.subarray(checksumAt, expiryAt)))
    return undefined;
  try {
    return openEntry(entry);
  } catch {
    return undefined;
  }
}

/** The value, or undefined once it has expired. Its typed arrays may be views of the entry. */
export function openEntry(entry: Buffer): unknown {
  return entry.readDoubleLE(expiryAt) > Date.now()
    ? deserialize(entry.subarray(valueAt))
    : undefined;
}

function checksumOf(key: string, entry: Buffer): Buffer {
  return createHash('sha256')
    .update(key)
    .update(entry.subarray(expiryAt))
    .digest()
    .subarray(0, expiryAt - checksumAt);
}
