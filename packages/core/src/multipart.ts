// What every reader of a multipart body needs: the line between its parts, and their headers.
import { ConchError } from './errors.ts';

export interface PartHeaders {
  name: string | undefined;
  /** Only a file has one. It is the sender's text, and never a path to use. */
  filename: string | undefined;
  /** Without its parameters. */
  type: string | undefined;
}

/** The most that a part's headers may take. */
export const partHeaderBytes: number = 16 * 1024;

/** RFC 2046 allows 70. With thousands, a search can take the body's length times the boundary's. */
const longestBoundary = 200;

/** Each parameter is taken whole, so that `name=` inside a quoted file name is passed over. */
const parameter = /;\s*([\w*]+)\s*=\s*(?:"((?:\\"(?!\s*(?:;|$))|[^"])*)"|([^;\s]*))/g;

/** What ends each part. The body's first one may lack the line end. */
export function formDelimiter(contentType: string): Buffer {
  const [, quoted, bare] = /;\s*boundary=(?:"([^"]+)"|([^;\s]+))/i.exec(contentType) ?? [];
  const boundary = quoted ?? bare;
  if (!boundary)
    throw malformedForm(
      'its Content-Type names no boundary. Let your HTTP library set that header',
    );
  if (boundary.length > longestBoundary)
    throw malformedForm(
      `its boundary has ${boundary.length} characters, and may have ${longestBoundary}`,
    );
  return Buffer.from(`\r\n--${boundary}`, 'latin1');
}

export function readPartHeaders(bytes: Buffer): PartHeaders {
  const headers = bytes.toString().replace(/\r\n[ \t]+/g, ' ');
  const [, disposition = ''] = /\ncontent-disposition:([^\r]*)/i.exec(headers) ?? [];
  const [, type] = /\ncontent-type:[ \t]*([^;\s]*)/i.exec(headers) ?? [];
  const given = new Map<string, string>();
  for (const [, key = '', quoted, bare = ''] of disposition.matchAll(parameter)) {
    const name = key.toLowerCase();
    // Browsers leave a backslash as it is, and curl and Go put one before a quote.
    if (!given.has(name)) given.set(name, quoted?.replace(/\\(["\\])/g, '$1') ?? bare);
  }
  return {
    name: given.get('name'),
    filename: decodeExtended(given.get('filename*')) ?? given.get('filename'),
    type: type?.toLowerCase(),
  };
}

/** RFC 8187, in which .NET writes every file name. */
function decodeExtended(value = ''): string | undefined {
  const [, charset, text] = /^(utf-8|iso-8859-1)'[^']*'(.+)$/i.exec(value) ?? [];
  if (!charset || !text) return undefined;
  const bytes = text.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return /utf/i.test(charset) ? Buffer.from(bytes, 'latin1').toString() : bytes;
}

export function malformedForm(cause: string): ConchError {
  return new ConchError('invalid_request', `The multipart body cannot be read: ${cause}.`);
}
