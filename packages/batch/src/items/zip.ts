import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import { crc32 } from 'node:zlib';
import { ConchError, messageOf } from '@conch/core';
import yauzl from 'yauzl';
import type { Chunks } from './chunks.ts';
import type { ReadContext } from './context.ts';
import type { ScratchFile } from './disk.ts';
import { workbookAdvice } from './kinds.ts';
import { DamagedFile, type NamedFile } from './named-file.ts';
import { uploadTooLarge } from './upload.ts';

const readBytes = 256 * 1024;
const officeEntry = /^(\[Content_Types\]\.xml|_rels\/\.rels|docProps\/app\.xml|xl\/workbook\.xml)$/;

/** A zip's directory is at its end, so no entry is given before all of it has arrived. */
export async function* filesOfZip(body: Chunks, context: ReadContext): AsyncGenerator<NamedFile> {
  const { disk, settings, signal } = context;
  const file = await disk.create();
  try {
    for await (const chunk of body) await file.append([chunk]);
    // Names are decoded here, since yauzl would refuse the whole zip for one that is no safe path.
    const zip = await yauzl.fromRandomAccessReaderPromise(new Reader(file), file.length, {
      decodeStrings: false,
      autoClose: false,
    });
    for await (const entry of zip.eachEntry()) {
      signal.throwIfAborted();
      const name = nameOf(entry);
      if (name.endsWith('/')) continue;
      if (officeEntry.test(name)) throw new ConchError('unsupported_media_type', workbookAdvice);
      // yauzl holds each entry to its declared size, so declared sizes can be trusted.
      context.unzipped += entry.uncompressedSize;
      if (context.unzipped > settings.batch.upload)
        throw uploadTooLarge('once unzipped ', settings.batch.upload);
      yield { name, chunks: inflate(zip, entry) };
    }
  } catch (error) {
    if (error instanceof ConchError || signal.aborted) throw error;
    throw new ConchError('invalid_request', `The zip cannot be read. ${messageOf(error)}`);
  } finally {
    await file.close();
  }
}

/** macOS and Linux write UTF-8 without setting the flag that says so. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: yauzl.Entry): string {
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? 0x800 : 0);
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
}

async function* inflate(zip: yauzl.ZipFile, entry: yauzl.Entry): Chunks {
  try {
    if (entry.isEncrypted()) throw new Error('it needs a password');
    let checksum = 0;
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error('its checksum is wrong');
  } catch (error) {
    throw new DamagedFile('invalid_request', `The file cannot be unzipped: ${messageOf(error)}.`);
  }
}

class Reader extends yauzl.RandomAccessReader {
  readonly #file: ScratchFile;

  constructor(file: ScratchFile) {
    super();
    this.#file = file;
  }

  override _readStreamForRange(start: number, end: number): Readable {
    const file = this.#file;
    async function* range(): Chunks {
      for (let position = start; position < end; position += readBytes)
        yield await file.read(position, Math.min(readBytes, end - position));
    }
    return Readable.from(range(), { objectMode: false });
  }

  /** Spares each header the three streams that yauzl would read it through. */
  override read(
    target: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null) => void,
  ): void {
    this.#file.read(position, length).then((bytes) => {
      done(bytes.copy(target, offset) === length ? null : new Error('It is cut off.'));
    }, done);
  }
}
