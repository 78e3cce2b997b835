import { readSync, writeSync } from 'node:fs';
import { copyBytes } from '@conch/core';
import { libc } from './mapping.ts';

/** Part of an open file. Threads share descriptors, so a worker can use it as it stands. */
export interface FileRange {
  fd: number;
  /** Where the file's first byte is mapped, if it is. */
  address?: number | undefined;
  byteOffset: number;
  byteLength: number;
}

/** Where a tensor's bytes are: in memory, or in a shared-memory file that a server has mapped. */
export type Storage = Uint8Array | FileRange;

/** A part of `storage`, without a copy. */
export function sliceStorage(storage: Storage, start: number, byteLength: number): Storage {
  assertWithin(storage, start, byteLength);
  if (!('fd' in storage)) return storage.subarray(start, start + byteLength);
  return { ...storage, byteOffset: storage.byteOffset + start, byteLength };
}

/** Copies all of `source` into `storage`, from `position` on. */
export function writeStorage(storage: Storage, source: Uint8Array, position = 0): void {
  assertWithin(storage, position, source.length);
  if (!('fd' in storage)) {
    copyBytes(source, storage, position);
    return;
  }
  if (storage.address) {
    libc().copyIn(storage.address + storage.byteOffset + position, source, source.length);
    return;
  }
  for (let done = 0; done < source.length; ) {
    done += writeSync(
      storage.fd,
      source,
      done,
      source.length - done,
      storage.byteOffset + position + done,
    );
  }
}

/** Fills `target` from `storage`, from `position` on. */
export function readStorage(storage: Storage, target: Uint8Array, position = 0): void {
  assertWithin(storage, position, target.length);
  if (!('fd' in storage)) {
    copyBytes(storage.subarray(position, position + target.length), target, 0);
    return;
  }
  if (storage.address) {
    libc().copyOut(target, storage.address + storage.byteOffset + position, target.length);
    return;
  }
  for (let done = 0; done < target.length; ) {
    const read = readSync(
      storage.fd,
      target,
      done,
      target.length - done,
      storage.byteOffset + position + done,
    );
    if (read === 0) throw new RangeError('A shared-memory file is shorter than its tensor');
    done += read;
  }
}

/** The bytes themselves. A file's are copied into fresh memory, so hot paths use `readStorage`. */
export function bytesOf(storage: Storage): Uint8Array {
  if (!('fd' in storage)) return storage;
  const bytes = Buffer.allocUnsafeSlow(storage.byteLength);
  readStorage(storage, bytes);
  return bytes;
}

function assertWithin(storage: Storage, start: number, byteLength: number): void {
  const whole = Number.isInteger(start) && Number.isInteger(byteLength);
  if (!whole || start < 0 || byteLength < 0 || start + byteLength > storage.byteLength) {
    throw new RangeError(
      `Bytes ${start} to ${start + byteLength} lie outside a storage of ${storage.byteLength}`,
    );
  }
}
