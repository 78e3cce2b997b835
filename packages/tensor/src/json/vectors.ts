// JSON for values that hold vectors. `JSON.stringify` would write each float with a double's 17 digits.
import { rawBytes } from '../elements.ts';
import { maxPieceLength, type Piece, writePieces } from './pieces.ts';

/** Holds the text of any usual reply, which takes half the room that it might. */
const scratch = Buffer.allocUnsafeSlow(1024 * 1024);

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
  const pieces: Piece[] = [];
  collect(value, pieces);
  const most = pieces.reduce((sum, piece) => sum + maxPieceLength(piece), 0);
  const json = most <= scratch.length ? scratch : Buffer.allocUnsafeSlow(most);
  return json.subarray(0, writePieces(pieces, json));
}

function collect(value: unknown, pieces: Piece[]): void {
  const add = (text: string): void => {
    if (typeof pieces.at(-1) === 'string') pieces[pieces.length - 1] += text;
    else pieces.push(text);
  };
  if (value instanceof Float32Array)
    pieces.push({ form: 'json', tensor: { datatype: 'FP32', data: rawBytes(value) } });
  else if (!holdsVector(value)) add(JSON.stringify(value) ?? 'null');
  else {
    const isList = Array.isArray(value);
    let before = isList ? '[' : '{';
    for (const [key, member] of Object.entries(value as object)) {
      if (!isList && (member === undefined || typeof member === 'function')) continue;
      add(isList ? before : `${before}${JSON.stringify(key)}:`);
      collect(member, pieces);
      before = ',';
    }
    add(isList ? ']' : '}');
  }
}
