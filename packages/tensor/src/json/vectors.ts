// JSON for values that hold vectors. `JSON.stringify` would write each float with a double's 17 digits.
import { randomUUID } from 'node:crypto';
import { rawBytes } from '../elements.ts';
import { maxPieceLength, type Piece, writePieces } from './pieces.ts';

/** Holds the text of any usual reply, which takes half the room that it might. */
const scratch = Buffer.allocUnsafeSlow(1024 * 1024);

/** Stands where a vector goes. It is never sent, so no caller's text can hold it. */
const placeholder = randomUUID();

/** As `JSON.stringify`, with each Float32Array as a list. */
export function jsonText(value: unknown): string {
  return holdsVector(value) ? write(value).toString() : JSON.stringify(value);
}

/** The same in UTF-8. A long string would outlive its reply in V8's heap. */
export function jsonBytes(value: unknown): Buffer {
  return Buffer.from(write(value));
}

export function holdsVector(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (value instanceof Float32Array) return true;
  return (Array.isArray(value) ? value : Object.values(value)).some(holdsVector);
}

/** Good until the next call. */
function write(value: unknown): Buffer {
  const pieces = piecesOf(value);
  const most = pieces.reduce((sum, piece) => sum + maxPieceLength(piece), 0);
  const json = most <= scratch.length ? scratch : Buffer.allocUnsafeSlow(most);
  return json.subarray(0, writePieces(pieces, json));
}

function piecesOf(value: unknown): Piece[] {
  const vectors: Piece[] = [];
  const text = JSON.stringify(value, (_key, member: unknown) => {
    if (!(member instanceof Float32Array)) return member;
    vectors.push({ form: 'json', tensor: { datatype: 'FP32', data: rawBytes(member) } });
    return placeholder;
  });
  return text.split(`"${placeholder}"`).flatMap((before, at) => [before, vectors[at] ?? '']);
}
