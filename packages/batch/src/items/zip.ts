import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import { crc32 } from 'node:zlib';
import { ConchError, messageOf } from '@conch/core';
import yauzl from 'yauzl';
import type { Chunks } from './chunks.ts';
import { countDecompressed, type ReadContext } from './context.ts';
import type { ScratchFile } from './disk.ts';
import { DamagedFile, type NamedFile } from './named-file.ts';
import type { Parts } from './xlsx/workbook.ts';

const readBytes = 256 * 1024;
/** What writers put first in an Office or OpenDocument file. */
const officeStart =
  /^(\[Content_Types\]\.xml$|mimetype$|(_rels|doc(Props|Metadata)|customXml|xl|word|ppt)\/)/;
const maxOfficeParts = 100_000;

export async function* filesOfZip(
  file: ScratchFile,
  context: ReadContext,
): AsyncGenerator<NamedFile> {
  try {
    const zip = await openZip(file);
    for await (const entry of zip.eachEntry()) {
      context.signal.throwIfAborted();
      const name = nameOf(entry);
      if (name.endsWith('/')) continue;
      // yauzl holds each entry to its declared size, so declared sizes can be trusted.
      countDecompressed(context, entry.uncompressedSize, 'unzipped');
      yield { name, chunks: inflate(zip, entry) };
    }
  } catch (error) {
    if (error instanceof ConchError || context.signal.aborted) throw error;
    throw new ConchError('invalid_request', `The zip cannot be read. ${messageOf(error)}`);
  }
}

/** Undefined for any other zip, and for a damaged one, whose error `filesOfZip` reports. */
export async function officeParts(file: ScratchFile): Promise<Parts | undefined> {
  const parts: Parts = new Map();
  try {
    const zip = await openZip(file);
    if (zip.entryCount > maxOfficeParts) return undefined;
    for await (const entry of zip.eachEntry()) {
      const name = nameOf(entry);
      // The first name spares a zip of photos a second pass over its directory.
      if (parts.size === 0 && !officeStart.test(name)) return undefined;
      parts.set(name.toLowerCase(), {
        size: entry.uncompressedSize,
        read: () => inflate(zip, entry),
      });
    }
  } catch {
    return undefined;
  }
  return parts.has('[content_types].xml') || parts.has('meta-inf/manifest.xml') ? parts : undefined;
}

/** Names are left undecoded, since yauzl would refuse the whole zip for one that is no safe path. */
function openZip(file: ScratchFile): Promise<yauzl.ZipFile> {
  const options = { decodeStrings: false, autoClose: false };
  return yauzl.fromRandomAccessReaderPromise(new Reader(file), file.length, options);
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
