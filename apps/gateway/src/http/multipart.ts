import { formDelimiter, malformedForm, partHeaderBytes, readPartHeaders } from '@conch/core';

export interface FormPart {
  name: string;
  /** A view of the body, not a copy. */
  content: Buffer;
}

const maxParts = 256;
const blankLine = '\r\n\r\n';

/**
 * Splits a multipart body that is already in memory, with a native search and no copy.
 * Not @fastify/multipart: its parser took 3.5 times the CPU on 150 KB, and 1.8 times on 3 MB.
 */
export function splitMultipart(body: Buffer, contentType: string): FormPart[] {
  const delimiter = formDelimiter(contentType);
  const first = body.indexOf(delimiter.subarray(2));
  if (first === -1)
    throw malformedForm(body.length === 0 ? 'it is empty' : 'its boundary is nowhere in it');

  const parts: FormPart[] = [];
  let position = first + delimiter.length - 2;
  while (body.toString('latin1', position, position + 2) !== '--') {
    if (parts.length === maxParts) throw malformedForm(`it has more than ${maxParts} parts`);
    const end = body.indexOf(delimiter, position);
    if (end === -1) throw malformedForm('it is cut off before its closing boundary');
    parts.push(readPart(body.subarray(position, end + 2), parts.length));
    position = end + delimiter.length;
  }
  return parts;
}

/** `part` keeps the line end after its content, which an empty part shares with its headers. */
function readPart(part: Buffer, index: number): FormPart {
  const headersEnd = part.subarray(0, partHeaderBytes).indexOf(blankLine);
  if (headersEnd === -1)
    throw malformedForm(
      `the headers of part ${index + 1} do not end within ${partHeaderBytes} bytes`,
    );
  const { name } = readPartHeaders(part.subarray(0, headersEnd));
  if (name === undefined) throw malformedForm(`part ${index + 1} has no name`);
  return { name, content: part.subarray(headersEnd + blankLine.length, -2) };
}
