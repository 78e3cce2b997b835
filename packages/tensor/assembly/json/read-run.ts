import { boolKind, comma, floatKind, signedKind } from './format';
import { readBoolean, readFloat, readInteger } from './read-element';
import { readSingles, singlesEnd } from './read-singles';

const opening = 0x5b;
const closing = 0x5d;

// Where `readRun` stopped in the text, and how many arrays are open there.
export let readEnd: usize = 0;
export let readDepth = 0;

/**
 * Reads steps of the form `[[ element ]],` with any number of brackets, from text that ends in a
 * zero byte, until the raw elements reach `end`. Gives the end of those that it stored.
 *
 * It stops before any step that is not plainly right, and before the one that closes the outermost
 * array. Those are left to the caller, so no error is ever judged here.
 */
export function readRun(
  kind: i32,
  width: i32,
  fractionBits: i32,
  at: usize,
  depth: i32,
  maxDepth: i32,
  to: usize,
  end: usize,
): usize {
  readDepth = depth;
  readEnd = at;
  for (; to < end; to += width) {
    if (kind === floatKind && width === 4) {
      to = readSingles(at, to, end);
      readEnd = at = singlesEnd;
      if (to === end) break;
    }
    for (; load<u8>(at) === opening || inline.always(isSpace(at)); at++) {
      depth += i32(load<u8>(at) === opening);
    }
    if (depth > maxDepth) break;

    if (kind === floatKind) at = inline.always(readFloat(at, to, width, fractionBits));
    else if (kind === boolKind) at = readBoolean(at, to);
    else at = readInteger(at, to, width, kind === signedKind);
    if (!at) break;

    if (load<u8>(at) !== comma) {
      for (; load<u8>(at) === closing || isSpace(at); at++) depth -= i32(load<u8>(at) === closing);
      if (depth < 1 || load<u8>(at) !== comma) break;
    }
    readEnd = ++at;
    readDepth = depth;
  }
  return to;
}

function isSpace(at: usize): bool {
  const byte = load<u8>(at);
  return byte <= 32 && (byte === 32 || byte === 10 || byte === 13 || byte === 9);
}
