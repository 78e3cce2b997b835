import { ConchError } from '@conch/core';

export interface FormPart {
  name: string;
  /** A view of the body, not a copy. */
  content: Buffer;
}

const maxParts = 256;
const blankLine = '\r\n\r\n';

/**
 * Splits a multipart body that is already in memory. A streaming parser would scan it in
 * JavaScript and hand it over in pieces; here the scan is native and nothing is copied.
 */
export function splitMultipart(body: Buffer, contentType: string): FormPart[] {
  const [, quoted, bare] = /;\s*boundary=(?:"([^"]+)"|([^;\s]+))/i.exec(contentType) ?? [];
  const boundary = quoted ?? bare;
  if (!boundary)
    throw malformed('its Content-Type names no boundary. Let your HTTP library set that header');

  const delimiter = Buffer.from(`\r\n--${boundary}`, 'latin1');
  const first = body.indexOf(delimiter.subarray(2));
  if (first === -1)
    throw malformed(body.length === 0 ? 'it is empty' : 'its boundary is nowhere in it');

  const parts: FormPart[] = [];
  let position = first + delimiter.length - 2;
  while (body.toString('latin1', position, position + 2) !== '--') {
    if (parts.length === maxParts) throw malformed(`it has more than ${maxParts} parts`);
    const end = body.indexOf(delimiter, position);
    if (end === -1) throw malformed('it is cut off before its closing boundary');
    parts.push(readPart(body.subarray(position, end + 2), parts.length));
    position = end + delimiter.length;
  }
  return parts;
}

/** `part` keeps the line end after its content, which an empty part shares with its headers. */
function readPart(part: Buffer, index: number): FormPart {
  const headersEnd = part.subarray(0, 16 * 1024).indexOf(blankLine);
  const headers = part.toString('utf8', 0, Math.max(headersEnd, 0));
  const [, parameters = ''] = /^content-disposition:(.*)$/im.exec(headers) ?? [];
  // Each parameter is taken whole, so that `name=` inside a quoted file name is passed over.
  for (const [, key, quoted, bare] of parameters.matchAll(
    /;\s*([\w*]+)=(?:"([^"]*)"|([^;\s]*))/g,
  )) {
    if (key?.toLowerCase() === 'name')
      return {
        name: quoted ?? bare ?? '',
        content: part.subarray(headersEnd + blankLine.length, -2),
      };
  }
  throw malformed(`part ${index + 1} has no name`);
}

function malformed(cause: string): ConchError {
  return new ConchError('invalid_request', `The multipart body cannot be read: ${cause}.`);
}
