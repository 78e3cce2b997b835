/** Formats that are known by their first bytes, whatever a file's name or type says. */
export type BinaryFormat = 'zip' | 'tar' | 'gzip' | 'parquet';

const tarMagic = { start: 257, end: 265, values: ['ustar\x0000', 'ustar  \0'] };

/** Matches JSON text that opens an array of objects or strings. */
export const jsonArrayStart = /^\s*\[\s*(?:[{"\]]|null\b)/;

/** `start` is in Latin-1. Null means none of them, and undefined asks for more bytes. */
export function binaryFormatOf(start: string, more: boolean): BinaryFormat | null | undefined {
  if (['PK\x03\x04', 'PK\x05\x06'].includes(start.slice(0, 4))) return 'zip';
  if (start.startsWith('\x1f\x8b\x08')) return 'gzip';
  if (tarMagic.values.includes(start.slice(tarMagic.start, tarMagic.end))) return 'tar';
  // A CSV's first column could be named PAR1.
  if (/^PAR1[^ -~\t\r\n]/.test(start)) return 'parquet';
  // A tar begins with a file's name. A line break rules that out, so a short first line need not wait.
  return more && start.length < tarMagic.end && !/[\r\n]/.test(start) ? undefined : null;
}
