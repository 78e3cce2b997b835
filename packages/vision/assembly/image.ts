// Kernels that decode a JPEG, and resize and convert 8-bit RGB, each a row at a time. They take whole
// vectors, so they may read and write up to 48 bytes past the end of a row. src/image/kernels/ lays out
// their memory, and image/jpeg/scan.ts is the place to start on the decoder.
/** @public Called from JavaScript. */
export { blendBand, blendLines, copyPixels } from './image/antialias';
/** @public Called from JavaScript. */
export { convertToFp16, convertToFp32, convertToUint8 } from './image/convert';
/** @public Called from JavaScript. */
export { upsampleChroma, yccToRgb } from './image/jpeg/colour';
/** @public Called from JavaScript. */
export {
  addComponent,
  closeScan,
  decodeMcuRow,
  openScan,
  setHuffmanTables,
  shareHuffmanTables,
} from './image/jpeg/scan';
/** @public Called from JavaScript. */
export { blendRows, sampleRow } from './image/resize';

/** The first byte that the caller may use. */
export function heapBase(): usize {
  return __heap_base;
}
