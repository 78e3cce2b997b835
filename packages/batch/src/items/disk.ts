import { randomUUID } from 'node:crypto';
import { type FileHandle, mkdir, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ConchError, formatBytes } from '@conch/core';
import type { Settings } from '@conch/core/settings';

/** Limits the open uploads of a process, and the disk space that they are spooled to. */
export class Disk {
  readonly #settings: Settings['batch'];
  #uploads = 0;
  #bytes = 0;

  constructor(settings: Settings['batch']) {
    this.#settings = settings;
  }

  /** Counts an upload as open until the function that it returns is called. */
  admit(): () => void {
    const { open } = this.#settings;
    if (this.#uploads >= open) {
      const message = `Conch is at its limit of ${open} open batches.`;
      throw new ConchError('overloaded', message, { retryAfterSeconds: 1 });
    }
    this.#uploads++;
    return () => void this.#uploads--;
  }

  /** The file is unlinked at once, so that even a crash leaves nothing behind. */
  async create(): Promise<ScratchFile> {
    const folder = this.#settings.spool_dir ?? tmpdir();
    const path = join(folder, `conch-spool-${randomUUID()}`);
    await mkdir(folder, { recursive: true }).catch(throwDiskError);
    const handle = await open(path, 'wx+', 0o600).catch(throwDiskError);
    await unlink(path);
    return new ScratchFile(handle, (bytes) => this.#count(bytes));
  }

  /** For a format that needs random access. */
  async save(chunks: AsyncIterable<Buffer>): Promise<ScratchFile> {
    const file = await this.create();
    try {
      for await (const chunk of chunks) await file.append([chunk]);
      return file;
    } catch (error) {
      await file.close();
      throw error;
    }
  }

  #count(bytes: number): void {
    const { spool } = this.#settings;
    if (this.#bytes + bytes > spool) {
      throw new ConchError(
        'storage_full',
        `Uploads waiting on disk are at their limit of ${formatBytes(spool)} (batch.spool). Send fewer items at a time, or read rows while you upload.`,
      );
    }
    this.#bytes += bytes;
  }
}

export class ScratchFile {
  length = 0;
  readonly #handle: FileHandle;
  readonly #count: (bytes: number) => void;

  constructor(handle: FileHandle, count: (bytes: number) => void) {
    this.#handle = handle;
    this.#count = count;
  }

  get fd(): number {
    return this.#handle.fd;
  }

  async append(chunks: readonly Buffer[]): Promise<void> {
    const byteLength = chunks.reduce((sum, { length }) => sum + length, 0);
    this.#count(byteLength);
    try {
      let { bytesWritten: done } = await this.#handle.writev(chunks, this.length);
      // A full disk gives a short write first, and ENOSPC only on the next.
      while (done < byteLength) {
        const rest = Buffer.concat(chunks).subarray(done);
        done += (await this.#handle.writev([rest], this.length + done)).bytesWritten;
      }
    } catch (error) {
      this.#count(-byteLength);
      throwDiskError(error);
    }
    this.length += byteLength;
  }

  /** Up to `byteLength` bytes. */
  async read(position: number, byteLength: number): Promise<Buffer> {
    const bytes = Buffer.allocUnsafe(Math.max(Math.min(byteLength, this.length - position), 0));
    const { bytesRead } = await this.#handle.read(bytes, 0, bytes.length, position);
    return bytes.subarray(0, bytesRead);
  }

  async close(): Promise<void> {
    await this.#handle.close();
    this.#count(-this.length);
    this.length = 0;
  }
}

function throwDiskError(cause: unknown): never {
  const { code = '' } = cause as NodeJS.ErrnoException;
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code)) {
    const message = 'The disk where uploads wait (batch.spool_dir) is full.';
    throw new ConchError('storage_full', message, { cause });
  }
  const message = `The folder where uploads wait (batch.spool_dir) cannot be written: ${code}.`;
  throw new ConchError('internal_error', message, { cause });
}
