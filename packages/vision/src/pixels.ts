// The part of the package that loads codecs and WebAssembly. Only worker threads import it.
export { eachJpegDecoder } from './image/decode/each-jpeg-decoder.ts';
export { type EncodedImage, encodeImage, encodeRegions } from './image/encode.ts';
export { imagePathStatus, warmUpImagePath } from './image/warm-up.ts';
export { drawDetections } from './picture/draw-detections.ts';
export { tensorToPicture } from './picture/tensor-to-picture.ts';
export { uprightFile } from './picture/upright-file.ts';
