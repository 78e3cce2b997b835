// Kernels that each work on one row of 8-bit RGB. They take whole vectors at a time, so they may
// read and write up to 48 bytes past the end of a row. src/image/kernels/ lays out their memory.
/** @public Called from JavaScript. */
export { filterColumns, filterRow } from './image/antialias';
/** @public Called from JavaScript. */
export { convertToFp16, convertToFp32, convertToUint8 } from './image/convert';
/** @public Called from JavaScript. */
export { toRgb, widenChroma } from './image/jpeg/colour';
/** @public Called from JavaScript. */
export {
  addComponent,
  closeScan,
  decodeUnits,
  openScan,
  setCodes,
  shareCodes,
} from './image/jpeg/scan';
/** @public Called from JavaScript. */
export { blendRows, sampleRow } from './image/resize';

/** The first byte that the caller may use. */
export function heapBase(): usize {
  return __heap_base;
}
