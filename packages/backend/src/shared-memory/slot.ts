import { type FileHandle, open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { mapFile, type Storage, unmapFile } from '@conch/tensor';

export const sharedMemoryFolder = '/dev/shm';

/** Reusable room for one call's tensors. */
export interface Slot {
  readonly storage: Storage;
  /** Present when the slot is a shared-memory file, and absent when it is plain memory. */
  readonly file?: SlotFile;
  /** For plain memory: keeps it from being reused until `release`, even after its reservation ends. */
  hold?(): { memory: ArrayBufferLike; release(): void };
}

const zeros = Buffer.alloc(256 * 1024);

/** Each slot has a file to itself, because threads that write to one file wait on its lock. */
export class SlotFile {
  /** The file's name, and the region's name on every server. */
  readonly name: string;
  readonly byteLength: number;
  /** Set when a call ended without the server's answer, so the server may still touch the file. */
  abandoned = false;
  readonly #handle: FileHandle;
  #address: number | undefined;

  private constructor(name: string, byteLength: number, handle: FileHandle) {
    this.name = name;
    this.byteLength = byteLength;
    this.#handle = handle;
  }

  static async create(name: string, byteLength: number, mode: number): Promise<SlotFile> {
    const handle = await open(join(sharedMemoryFolder, name), 'wx+', 0o600);
    const file = new SlotFile(name, byteLength, handle);
    try {
      await handle.chmod(mode);
      // A page that is only promised would kill the server with SIGBUS once /dev/shm is full.
      for (let written = 0; written < byteLength; ) {
        written += (await handle.write(zeros, 0, Math.min(zeros.length, byteLength - written)))
          .bytesWritten;
      }
      file.#address = mapFile(handle.fd, byteLength);
      return file;
    } catch (error) {
      await file.remove();
      throw error;
    }
  }

  get storage(): Storage {
    return {
      fd: this.#handle.fd,
      address: this.#address,
      byteOffset: 0,
      byteLength: this.byteLength,
    };
  }

  async remove(): Promise<void> {
    if (this.#address) unmapFile(this.#address, this.byteLength);
    this.#address = undefined;
    await Promise.all([
      rm(join(sharedMemoryFolder, this.name), { force: true }),
      this.#handle.close(),
    ]);
  }
}
