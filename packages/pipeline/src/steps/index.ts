// Everything that runs in a worker. The event loop imports only the type of this module.

export { writeNpy } from '@conch/tensor/npy';
export { renderChat } from '@conch/text/chat';
export { decodeCl100k, poolVectors, tokenizeTexts } from '@conch/text/embed';
export { decodeDetections, rankClasses } from '@conch/vision';
export {
  drawDetections,
  encodeRegions,
  imagePathStatus,
  tensorToPicture,
} from '@conch/vision/pixels';
export { writePieces } from '../tasks/raw/pieces.ts';
export { readGenerateRequest, readInferRequest } from '../tasks/raw/read-request.ts';
export { writeEmbeddingReply, writeWithEmbedding } from './embedding-reply.ts';
export { readEmbeddingRequest, readEmbedTextRequest } from './embedding-request.ts';
export { encodePhotos } from './encode-photos.ts';
export { hashKeys } from './hash-keys.ts';
export { readImageVectors } from './image-vectors.ts';
export { unpackJsonImage } from './json-image.ts';
export { placeTensors } from './place-tensors.ts';
