// Everything that runs in a worker. The event loop imports only the type of this module.

export { renderChat } from '@conch/text/chat';
export { decodeCl100k, poolVectors, tokenizeTexts } from '@conch/text/embed';
export { decodeDetections, rankClasses } from '@conch/vision';
export { drawDetections, encodeRegions, imagePathStatus } from '@conch/vision/pixels';
export { writeEmbeddingReply, writeWithEmbedding } from './embedding-reply.ts';
export { readEmbeddingRequest, readEmbedTextRequest } from './embedding-request.ts';
export { readImageVectors } from './image-vectors.ts';
export { unpackJsonImage } from './json-image.ts';
export { placeTensors } from './place-tensors.ts';
