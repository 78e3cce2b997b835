import { ConchError } from '@conch/core';
import { BoundedBuffer, type Chunks } from './chunks.ts';

/**
 * The bytes of each element of a JSON array, or their count if it is over the limit. A streaming
 * parser would round 64-bit numbers, buffer a string of any length, and stop at one bad element.
 */
export async function* elementsOf(chunks: Chunks, limit: number): AsyncGenerator<Buffer | number> {
  const element = new BoundedBuffer(limit);
  const splitter = new ArraySplitter();
  for await (const chunk of chunks) {
    const text = chunk.toString('latin1');
    let start = 0;
    for (const { at, opens } of splitter.separatorsIn(text)) {
      element.add(chunk.subarray(start, at));
      const bytes = element.take();
      if (!opens) yield bytes;
      start = at + 1;
    }
    element.add(chunk.subarray(start));
  }
  if (!splitter.closed) throw unreadable('it is cut off, or a quote or bracket is never closed');
  const rest = element.take();
  // Ctrl-Z ends some files from DOS tools.
  if (typeof rest === 'number' || !['', '\x1a'].includes(rest.toString().trim()))
    throw unreadable('more text follows its closing bracket');
}

/** Finds the outermost array's own brackets and commas, in text that arrives in pieces. */
class ArraySplitter {
  closed = false;
  #depth = 0;
  #inString = false;
  /** 1 if the last piece ended in a backslash, whose escaped character starts the next. */
  #skip = 0;

  *separatorsIn(text: string): Generator<{ at: number; opens: boolean }> {
    // Deeper commas are not searched for, since a tensor has one for every number.
    const [inString, outer, nested] = [/["\\]/g, /["{}[\],]/g, /["{}[\]]/g];
    let position = this.#skip;
    while (!this.closed) {
      const pattern = this.#inString ? inString : this.#depth > 1 ? nested : outer;
      pattern.lastIndex = position;
      const found = pattern.exec(text);
      if (!found) break;
      const { 0: character, index: at } = found;
      position = at + (character === '\\' ? 2 : 1);
      if (character === '"') this.#inString = !this.#inString;
      else if (character === ',') yield { at, opens: false };
      else if (character === '[' || character === '{') {
        if (this.#depth++ === 0) yield { at, opens: true };
      } else if (character !== '\\' && --this.#depth === 0) {
        this.closed = true;
        yield { at, opens: false };
      }
    }
    this.#skip = Math.max(position - text.length, 0);
  }
}

function unreadable(cause: string): ConchError {
  return new ConchError('invalid_request', `The JSON array cannot be read: ${cause}.`);
}
