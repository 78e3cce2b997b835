import { readFileSync } from 'node:fs';
import { messageOf, SetupError } from '../errors.ts';

/** Reads a file as editors save it: UTF-8 or UTF-16, with any byte-order mark and line ends. */
export function readTextFile(path: string): string {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new SetupError(
      `${path} ${missing ? 'does not exist' : `is unreadable: ${messageOf(error)}`}`,
    );
  }
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n');
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // A legacy code page cannot be told from its bytes, and a wrong guess would garble names.
    const line = text.slice(0, text.indexOf('\uFFFD')).split('\n').length;
    throw new SetupError(`${path}:${line}: not valid ${encoding}. Save the file as UTF-8.`);
  }
  return text;
}

export function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'UTF-16LE';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'UTF-16BE';
  // Without a mark, UTF-16 shows in the zero byte beside each ASCII character.
  const zeroAt = bytes.indexOf(0);
  if (zeroAt === -1) return 'UTF-8';
  return zeroAt % 2 === 1 ? 'UTF-16LE' : 'UTF-16BE';
}
