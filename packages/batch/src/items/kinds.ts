import { ConchError } from '@conch/core';
import type { InputKind } from '@conch/tasks/contracts';
import { type BinaryFormat, binaryFormatOf, jsonArrayStart } from './signatures.ts';

/** `bytes` and `text` are a single item each. `jsonl` includes a JSON array. */
export type Kind = BinaryFormat | 'form' | 'jsonl' | 'csv' | 'text' | 'bytes' | 'empty';

/** Comments and Markdown fences become error rows, which say more than a missing column would. */
const jsonStart = /^(?:(?:#|\/\/|```).*[\r\n]+)*\{/;
const enoughToTell = 8;

/**
 * Judges a body, or a file that has a name. Content counts for more than a declared type, which
 * curl sets to that of a form, and Windows to Excel's for any CSV. Undefined asks for more bytes.
 */
export function kindOf(
  { name, type = '' }: { name?: string | undefined; type?: string | undefined },
  start: Buffer,
  more: boolean,
  input: InputKind,
): Kind | undefined {
  const isBody = name === undefined;
  if (isBody && /^multipart\//i.test(type)) return 'form';
  const bytes = start.toString('latin1', 0, 1024);
  // Without byte-order marks and zeros, UTF-16 begins as UTF-8 does.
  const text = bytes
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '')
    .replaceAll('\0', '')
    .trimStart();
  if (more && text.replace(/\s+/g, ' ').length < enoughToTell && bytes.length < 1024)
    return undefined;

  const binary = binaryFormatOf(bytes, more);
  if (binary !== null) return binary;
  const named = (pattern: RegExp): boolean => pattern.test(name ?? '');
  if (/jsonl|ndjson|json-?lines/i.test(type) || named(/\.(jsonl|ndjson)$/i)) return 'jsonl';
  const declaredCsv = /csv|tab-separated/i.test(type) || named(/\.[ct]sv$/i);
  const plainText = named(/\.(txt|md)$/i);
  if (!declaredCsv && !plainText && (jsonStart.test(text) || jsonArrayStart.test(text)))
    return 'jsonl';
  if (!isBody && input === 'image') return 'bytes';
  if (isBody && text === '' && !more) return 'empty';
  if (declaredCsv && input !== 'image' && !bytes.startsWith('\xd0\xcf')) return 'csv';
  if (!isBody && plainText) return 'text';

  const refused = whyUnreadable(bytes, text);
  if (refused && isBody) throw new ConchError('unsupported_media_type', refused);
  if (refused || isBinary(text)) return 'bytes';
  if (/json/i.test(type)) return 'jsonl';
  if (input !== 'image') return 'csv';
  throw new ConchError(
    'unsupported_media_type',
    'This model takes photos: as the files of a form, in a zip, tar or Parquet file, or as JSON Lines of {"image": base64}. The body is other text.',
  );
}

function whyUnreadable(bytes: string, text: string): string | undefined {
  if (bytes.startsWith('\xd0\xcf\x11\xe0')) return officeAdvice;
  if (/^--\S+\r\ncontent-/i.test(text))
    return 'The body is a form, but its Content-Type is not multipart/form-data. Let your HTTP library set that header.';
  return undefined;
}

export const officeAdvice =
  'This is an Office file that Conch does not read. Save it as "CSV UTF-8", or as .xlsx without a password.';

function isBinary(text: string): boolean {
  return (
    [...text.slice(0, 64)].some(
      (character) => character < '\t' || character === '\x10' || character === '\x1a',
    ) || text.startsWith('\xff\xd8\xff')
  );
}
