// numpy pads strings with zeros to one width: `S` holds bytes, and `U` holds UTF-32.
import { ConchError } from '@conch/core';
import { unpackStrings } from '../elements.ts';
import { refuse } from './header.ts';

/** One long element among many short ones would otherwise ask for any amount of memory. */
const maxPadding = 64 * 2 ** 20;

/** The raw form of a BYTES tensor, with `U` turned into UTF-8. */
export function fromPaddedStrings(padded: Buffer, width: number, kind: 'S' | 'U'): Buffer {
  const raw = Buffer.alloc(padded.length + 4 * (padded.length / width));
  let to = 0;
  for (let start = 0; start < padded.length; start += width) {
    let end = start + width;
    while (end > start && padded[end - 1] === 0) end--;
    let length = kind === 'S' ? padded.copy(raw, to + 4, start, end) : 0;
    for (let from = start; kind === 'U' && from < end; from += 4) {
      const code = padded.readUInt32LE(from);
      if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
        refuse(`element ${start / width} holds 0x${code.toString(16)}, which is not a character`);
      }
      length += raw.write(String.fromCodePoint(code), to + 4 + length);
    }
    to = raw.writeUInt32LE(length, to) + length;
  }
  return raw.subarray(0, to);
}

export function toPaddedStrings(raw: Uint8Array): { padded: Buffer; width: number } {
  const elements = unpackStrings(raw);
  const width = elements.reduce((longest, element) => Math.max(longest, element.length), 1);
  const padding = elements.length * width - raw.length;
  if (padding > maxPadding) {
    cannotWrite(`padding them to one width adds ${padding} bytes, and the limit is ${maxPadding}`);
  }
  const padded = Buffer.alloc(elements.length * width);
  for (const [index, element] of elements.entries()) {
    if (element.at(-1) === 0)
      cannotWrite(`element ${index} ends in a zero byte, which numpy drops`);
    padded.set(element, index * width);
  }
  return { padded, width };
}

function cannotWrite(reason: string): never {
  throw new ConchError(
    'invalid_request',
    `These BYTES elements cannot be written as .npy: ${reason}. Ask for the binary extension.`,
  );
}
