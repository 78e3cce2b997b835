// Everything that runs in a worker. The event loop imports only the type of this module.
export { decodeDetections } from '@conch/vision';
export { encodeImage, imagePathStatus } from '@conch/vision/pixels';
export { unpackJsonImage } from './json-image.ts';
export { placeTensors } from './place-tensors.ts';
