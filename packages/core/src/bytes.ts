/**
 * Copies all of `source` to `position`. To or from shared memory, `set` and `copy` move a word or
 * even a byte at a time, and take up to twenty times as long as the memcpy behind `fill`.
 */
export function copyBytes(source: Uint8Array, target: Uint8Array, position: number): void {
  // The view below is bounded only by the underlying memory, which other buffers may share.
  if (!(position >= 0 && position + source.length <= target.length)) {
    throw new RangeError(`${source.length} bytes at ${position} do not fit in ${target.length}`);
  }
  if (source.length === 0) return;
  Buffer.from(target.buffer, target.byteOffset + position, source.length).fill(source);
}

/**
 * Frees a buffer now, if it has its memory to itself and Node can (from 22). Left to V8, every
 * 64 MB of them sets off a collection of the whole heap, and until then each needs fresh pages.
 */
export function freeBytes(bytes: Uint8Array): void {
  const memory = bytes.buffer as ArrayBuffer & { transfer?(byteLength: number): ArrayBuffer };
  if (bytes.length > 0 && memory.byteLength === bytes.length) memory.transfer?.(0);
}
