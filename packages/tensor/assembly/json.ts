// The elements of a tensor to and from JSON text. src/json/kernels.ts drives it, a chunk at a time.
/** @public Called from JavaScript. */
export { powers } from './json/powers';
/** @public Called from JavaScript. */
export { readDepth, readEnd, readRun } from './json/read-run';
/** @public Called from JavaScript. */
export { writeRun } from './json/write-run';
