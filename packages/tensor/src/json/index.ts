export { maxPieceLength, type Piece, writePieces } from './pieces.ts';
export type { Allocate } from './read-data.ts';
export { readGenerateJson } from './read-generate.ts';
export type { JsonInput } from './read-input.ts';
export type { JsonParameters } from './read-parameters.ts';
export { type InferJson, readInferJson } from './read-request.ts';
export { holdsVector, jsonBytes, jsonText } from './vectors.ts';
export { maxJsonLength, writeTensorJson } from './write.ts';
