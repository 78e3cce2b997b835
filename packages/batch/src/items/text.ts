import { isAscii, isUtf8 } from 'node:buffer';
import { ConchError, invalidParam, quote } from '@conch/core';
import type { ErrorReply } from '@conch/core/api';
import iconv from 'iconv-lite';
import { type Chunks, peek } from './chunks.ts';
import type { ReadContext } from './context.ts';
import { itemError } from './item.ts';

/** A text file whose ASCII characters are single bytes, so that it can be split before it is decoded. */
export interface TextFile {
  chunks: Chunks;
  /** Decodes the pieces of one record. Throws if the file's encoding cannot be told. */
  decode(pieces: Buffer[]): string[] | ErrorReply;
}

/** What other code pages look like in Windows-1252: unassigned bytes, and signs in place of letters. */
const foreignBytes =
  /[\x81\x8d\x8f\x90\x9d]|[\xa1-\xff]{4}|(?:[\x82\x83].){3}|[a-z][\x82-\x84\x86-\x89\x8e\x9f]|[a-z][\xa1-\xa5\xb1\xb3\xb6\xb9\xbc\xbe\xbf][a-z]/;

export async function openText(body: Chunks, { options }: ReadContext): Promise<TextFile> {
  const { encoding: given } = options;
  if (given !== undefined && !iconv.encodingExists(given)) {
    const message = `expected a name such as utf-8 or windows-1252, but got ${quote(given)}.`;
    throw invalidParam('encoding', message);
  }
  const [marked, chunks] = await peek(body, (start, more) =>
    more && start.length < 4 ? undefined : markedEncoding(start),
  );
  const encoding = marked ?? given;
  if (encoding === undefined) return { chunks, decode: decoder(false) };
  const isUtf8Already = /^utf-?8$/i.test(encoding);
  return {
    chunks: isUtf8Already ? skip(chunks, marked ? 3 : 0) : toUtf8(chunks, encoding),
    decode: decoder(true),
  };
}

function markedEncoding(start: Buffer): string | null {
  const mark = start.toString('hex', 0, 4);
  if (mark.startsWith('efbbbf')) return 'utf-8';
  if (mark === 'fffe0000' || mark === '0000feff') return 'utf-32';
  if (/^(fffe|..00..00)/.test(mark)) return 'utf-16le';
  return /^(feff|00..00..)/.test(mark) ? 'utf-16be' : null;
}

/** Record by record, because the first accent may come a gigabyte into the file. */
function decoder(knownUtf8: boolean): TextFile['decode'] {
  let utf8 = knownUtf8;
  let legacy = false;
  return (pieces) => {
    if (pieces.every((piece) => isUtf8(piece))) {
      utf8 ||= !legacy && !pieces.every((piece) => isAscii(piece));
      return pieces.map((piece) => piece.toString());
    }
    const sample = (): string => quote(pieces.find((piece) => !isUtf8(piece))?.toString());
    if (utf8 || (!legacy && isDamagedUtf8(Buffer.concat(pieces))))
      return itemError(`The file is UTF-8, but this is not: ${sample()}.`, 'encoding');
    if (pieces.some((piece) => foreignBytes.test(piece.toString('latin1')))) {
      throw new ConchError(
        'invalid_request',
        `The file is not UTF-8, and ${sample()} does not look like Windows-1252. Name its encoding, as in ?encoding=windows-1251, or save it as UTF-8.`,
        { param: 'encoding' },
      );
    }
    legacy = true;
    return pieces.map((piece) => iconv.decode(piece, 'windows-1252'));
  };
}

/** Read as Windows-1252, one stray byte would garble every accent beside it. */
function isDamagedUtf8(bytes: Buffer): boolean {
  const text = bytes.toString();
  const valid = text.match(/[\u00a0-\u017f\u0400-\u04ff\u2010-\u20ff\u3000-\ud7ff]/g)?.length ?? 0;
  return valid > (text.match(/\ufffd/g)?.length ?? 0);
}

async function* skip(chunks: Chunks, byteLength: number): Chunks {
  let left = byteLength;
  for await (const chunk of chunks) {
    yield chunk.subarray(left);
    left = Math.max(left - chunk.length, 0);
  }
}

async function* toUtf8(chunks: Chunks, encoding: string): Chunks {
  const decoding = iconv.getDecoder(encoding as Parameters<typeof iconv.getDecoder>[0]);
  let held = '';
  for await (const chunk of chunks) {
    const text = held + decoding.write(chunk);
    // Half of a surrogate pair has no UTF-8 of its own.
    held = /[\ud800-\udbff]$/.test(text.slice(-1)) ? text.slice(-1) : '';
    yield Buffer.from(text.slice(0, text.length - held.length));
  }
  yield Buffer.from(held + (decoding.end() ?? ''));
}
