import { readStorage } from '../storage.ts';
import { maxJsonLength, type TensorData, writeTensorJson } from './write.ts';

/** A stretch of a reply: text, or a tensor's elements in one of their two forms. */
export type Piece = string | { form: 'json' | 'binary'; tensor: TensorData };

export function maxPieceLength(piece: Piece): number {
  if (typeof piece === 'string') return Buffer.byteLength(piece);
  return piece.form === 'json' ? maxJsonLength(piece.tensor) : piece.tensor.data.byteLength;
}

/** Writes the pieces one after another, and gives the number of bytes that they took. */
export function writePieces(pieces: readonly Piece[], target: Uint8Array): number {
  let position = 0;
  for (const piece of pieces) {
    const room = Buffer.from(target.buffer, target.byteOffset + position, maxPieceLength(piece));
    if (typeof piece === 'string') position += room.write(piece);
    else if (piece.form === 'json') position += writeTensorJson(piece.tensor, room).length;
    else {
      readStorage(piece.tensor.data, room);
      position += room.length;
    }
  }
  return position;
}
