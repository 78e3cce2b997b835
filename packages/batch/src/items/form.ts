import {
  ConchError,
  formDelimiter,
  malformedForm,
  partHeaderBytes,
  quote,
  readPartHeaders,
} from '@conch/core';
import { BoundedBuffer, type Chunks, peek } from './chunks.ts';
import type { ReadContext } from './context.ts';
import type { NamedFile } from './named-file.ts';
import { Scanner } from './scanner.ts';

const blankLine = Buffer.from('\r\n\r\n');

/** The files of a multipart body, under any field name. Each is valid until the next is read. */
export async function* filesOfForm(body: Chunks, context: ReadContext): AsyncGenerator<NamedFile> {
  const delimiter = formDelimiter(context.headers['content-type'] ?? '');
  // No CRLF precedes the first delimiter, and after an empty part the headers' CRLF may serve.
  const bareDelimiter = delimiter.subarray(2);
  let parts = 0;
  const scanner = new Scanner(body, () =>
    malformedForm(
      parts === 0 ? 'its boundary is nowhere in it' : 'it is cut off before its closing boundary',
    ),
  );

  scanner.seek(delimiter, bareDelimiter);
  await scanner.skip();
  for (parts = 1; !(await scanner.startsWith('--')); parts++) {
    const { name = '', filename, type } = readPartHeaders(await headersAt(scanner, parts));
    const content = scanner.seek(delimiter, bareDelimiter);
    if (filename) yield { name: filename, type, chunks: content };
    else {
      // A browser sends a file input that was left blank as a file without name or content.
      const [blank, chunks] = await peek(content, (start) => start.length === 0);
      const isFile = filename === '' || type === 'application/octet-stream';
      if (!blank && isFile) yield { name: '', type, chunks };
      else if (!blank && !context.ignoreFields) throw notAFile(name);
    }
    await scanner.skip();
  }
  // The epilogue is ignored, but it is read so that an upload which breaks off there still fails.
  await scanner.drain();
}

async function headersAt(scanner: Scanner, part: number): Promise<Buffer> {
  const buffer = new BoundedBuffer(partHeaderBytes);
  for await (const piece of scanner.seek(blankLine)) buffer.add(piece);
  const headers = buffer.take();
  if (typeof headers !== 'number') return headers;
  throw malformedForm(`the headers of part ${part} take more than ${partHeaderBytes} bytes`);
}

function notAFile(name: string): ConchError {
  const message = `The form's field ${quote(name)} is not a file. Options go in the query, and a file needs a file name.`;
  return new ConchError('invalid_request', message);
}
