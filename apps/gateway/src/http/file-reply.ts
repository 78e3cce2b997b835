// Version 2 drops the quotes around a plain file name, which callers may match.
import contentDisposition from 'content-disposition';
import type { FastifyReply } from 'fastify';
import { type Format, mediaTypes } from './negotiate.ts';

export interface ReplyFile {
  /** Without an extension. It may be a caller's or a model's text. */
  name: string;
  format: Format;
  bytes: Uint8Array;
}

/** Sets a file's headers, and gives the body for the handler to return. `?download` makes it an attachment. */
export function fileReply(reply: FastifyReply, { name, format, bytes }: ReplyFile): Buffer {
  const { download = 'false' } = reply.request.query as { download?: unknown };
  const type = /^(false|0|no|off)$/i.test(String(download)) ? 'inline' : 'attachment';
  const filename = `${safeStem(name)}.${format}`;
  // Node would send Latin-1 letters as raw bytes, so they too go in the encoded parameter.
  const fallback = filename.replace(/[^ -~]/g, '_');
  reply.headers({
    'content-type': mediaTypes[format],
    'content-length': bytes.length,
    'content-disposition': contentDisposition(filename, { type, fallback }),
    'x-content-type-options': 'nosniff',
  });
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Nothing that a file system or a shell would read as more than a name. */
function safeStem(name: string): string {
  const plain = name.replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, '_').replace(/^[_.-]+/, '');
  return [...plain].slice(0, 60).join('') || 'output';
}
