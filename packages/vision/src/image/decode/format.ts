import { ConchError } from '@conch/core';

export type Format = 'JPEG' | 'PNG' | 'WebP' | 'AVIF' | 'HEIC' | 'TIFF' | 'GIF' | 'BMP';

// Each pattern is matched against a file's first bytes, in hexadecimal or as text.
const signatures: [Format, 'hex' | 'latin1', RegExp][] = [
  ['JPEG', 'hex', /^ffd8/],
  ['PNG', 'hex', /^89504e47/],
  ['WebP', 'latin1', /^RIFF.{4}WEBP/s],
  ['AVIF', 'latin1', /^.{4}ftyp(.{4}){0,12}avi[fs]/s],
  ['HEIC', 'latin1', /^.{4}ftyp(.{4}){0,12}(he[iv][cxms]|m[is]f1)/s],
  ['TIFF', 'latin1', /^(II[*+]\0|MM\0[*+])/],
  ['GIF', 'latin1', /^GIF8[79]a/],
  ['BMP', 'latin1', /^BM.{13}\0{3}/s],
];

const refused: [string, RegExp][] = [
  ['a video', /^.{4}ftyp/s],
  ['a JPEG XL image', /^(\xff\n|.{4}JXL )/s],
  ['a PDF document', /^%PDF-/],
  ['a zip archive', /^PK.{3}\0/s],
  ['an HTML page', /<(!doctype )?html/i],
  ['an SVG drawing', /<(!doctype )?svg/i],
  ['base64 text', /^(data:image\/|\/9j\/|iVBORw0KGgo)/],
];

const advice = 'Send JPEG, PNG, WebP, AVIF, TIFF, GIF or BMP.';

/** Judges a file by its content. No decoder ever sees a format that is not named here. */
export function detectFormat(file: Buffer): Format {
  if (file.length === 0) throw new ConchError('invalid_image', 'The image is empty: 0 bytes.');
  for (const [format, encoding, signature] of signatures) {
    if (signature.test(file.toString(encoding, 0, 64))) return format;
  }
  const start = file.toString('latin1', 0, 1024);
  const known = refused.find(([, signature]) => signature.test(start));
  if (known) throw unsupportedFormat(known[0]);
  const cause = `The upload is not an image that Conch knows: it begins ${describeStart(file)}.`;
  throw new ConchError('unsupported_media_type', `${cause} ${advice}`);
}

export function unsupportedFormat(kind: string, condition = ''): ConchError {
  const cause = `The upload is ${kind}, which Conch does not read${condition}.`;
  return new ConchError('unsupported_media_type', `${cause} ${advice}`);
}

/** Text is shown as text, since it is often a file's name that was sent in place of the file. */
function describeStart(file: Buffer): string {
  const text = file.toString('latin1', 0, 24);
  return /^[ -~\r\n]+$/.test(text) ? JSON.stringify(text) : `0x${file.toString('hex', 0, 8)}`;
}
