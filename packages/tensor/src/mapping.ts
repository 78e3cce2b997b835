import { createRequire } from 'node:module';
import type koffi from 'koffi';

// Node cannot map a file, so these come from the C library. A write to a mapping costs a third of
// a write() to the same file, which looks up and locks each page.
interface Libc {
  mmap(
    at: null,
    length: number,
    protection: number,
    flags: number,
    fd: number,
    offset: number,
  ): number;
  munmap(address: number, length: number): number;
  copyIn(address: number, source: Uint8Array, length: number): void;
  copyOut(target: Uint8Array, address: number, length: number): void;
}

// Linux's values, on x86-64 and on ARM.
const readAndWrite = 0x3;
const sharedAndPopulated = 0x1 | 0x8000;

let loaded: Libc | undefined;

export function libc(): Libc {
  if (loaded) return loaded;
  const library = (createRequire(import.meta.url)('koffi') as typeof koffi).load(null);
  loaded = {
    mmap: library.func('intptr_t mmap(void *, size_t, int, int, int, long)'),
    munmap: library.func('int munmap(intptr_t, size_t)'),
    copyIn: library.func('void memcpy(intptr_t, void *, size_t)'),
    copyOut: library.func('void memcpy(void *, intptr_t, size_t)'),
  };
  return loaded;
}

/** Maps a whole file, and gives an address that holds in every thread, or undefined if it cannot. */
export function mapFile(fd: number, byteLength: number): number | undefined {
  if (process.platform !== 'linux') return undefined;
  try {
    const address = libc().mmap(null, byteLength, readAndWrite, sharedAndPopulated, fd, 0);
    return address > 0 && Number.isSafeInteger(address) ? address : undefined;
  } catch {
    return undefined;
  }
}

/** Whatever touches the address after this ends the process. */
export function unmapFile(address: number, byteLength: number): void {
  libc().munmap(address, byteLength);
}
