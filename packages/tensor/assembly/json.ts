// The elements of a tensor to and from JSON text. src/json/kernels.ts drives it, a strip at a time.
export { powers } from './json/powers';
export { readDepth, readEnd, readRun } from './json/read-run';
export { writeRun } from './json/write-run';
