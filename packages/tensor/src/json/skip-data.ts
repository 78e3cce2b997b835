import type { Cursor } from './cursor.ts';

const [quote, backslash, opening, closing] = Buffer.from('"\\[]');
const afterValue = /^\s*(\}|,\s*"\w+"\s*:)/;

/**
 * Moves past a `data` array that comes before its datatype or shape. Nothing is checked here: the
 * array is read once they are known, and errors can then name the tensor and the element.
 */
export function skipData(cursor: Cursor): void {
  const { bytes, position } = cursor;
  if (bytes[position] !== opening) cursor.unexpected('an array');
  const end = endOfNumbers(bytes, position) ?? endOfArray(bytes, position);
  if (end === undefined) cursor.skip();
  else cursor.position = end;
}

/** Numbers hold no quote or brace, so a native search finds the key or the brace that follows them. */
function endOfNumbers(bytes: Buffer, start: number): number | undefined {
  const toBrace = bytes.subarray(start, bytes.indexOf('}', start));
  const firstQuote = toBrace.indexOf('"');
  const length = toBrace.lastIndexOf(']', firstQuote) + 1;
  const end = start + length;
  return length > 0 && afterValue.test(bytes.toString('latin1', end, end + 256)) ? end : undefined;
}

function endOfArray(bytes: Buffer, start: number): number | undefined {
  let depth = 0;
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === opening) depth++;
    else if (byte === closing && --depth === 0) return at + 1;
    else if (byte === quote) {
      for (at++; at < bytes.length && bytes[at] !== quote; at++) if (bytes[at] === backslash) at++;
    }
  }
  return undefined;
}
