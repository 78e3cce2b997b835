import { ConchError, messageOf, quote } from '@conch/core';
import { errorBody } from '@conch/core/api';
import { base64Of } from '@conch/pipeline';
import { BoundedBuffer, type Chunks } from './chunks.ts';
import type { ReadContext } from './context.ts';
import { type Content, type Entry, itemError, oversized } from './item.ts';
import { spanOfMember } from './json-span.ts';
import { openText } from './text.ts';

export async function* readJsonLines(body: Chunks, context: ReadContext): AsyncGenerator<Entry> {
  const limit = context.settings.limits.body;
  const { chunks, decode } = await openText(body, context);
  for await (const line of linesOf(chunks, limit)) {
    const decoded = typeof line === 'number' ? oversized(line, limit) : decode([line]);
    if ('error' in decoded) {
      yield { id: null, content: decoded };
      continue;
    }
    // This also drops the byte-order mark of each file that was joined to the first.
    const text = decoded.join('').trim();
    if (text !== '' && text !== '\x1a') yield entryOf(text, context.task === 'raw');
  }
}

/** Each line's bytes, or their count if it is over the limit. A line ends at LF or CR. */
async function* linesOf(chunks: Chunks, limit: number): AsyncGenerator<Buffer | number> {
  const line = new BoundedBuffer(limit);
  for await (const chunk of chunks) {
    const find = (byte: number, from: number): number => {
      const at = chunk.indexOf(byte, from);
      return at === -1 ? chunk.length : at;
    };
    for (let start = 0, lf = -1, cr = -1; start < chunk.length; ) {
      if (lf < start) lf = find(10, start);
      if (cr < start) cr = find(13, start);
      const end = Math.min(lf, cr);
      line.add(chunk.subarray(start, end));
      if (end < chunk.length) yield line.take();
      start = end + 1;
    }
  }
  yield line.take();
}

function entryOf(line: string, takesTensors: boolean): Entry {
  // Tensors are left for a worker to parse.
  const span = takesTensors ? spanOfMember(line, 'input') : undefined;
  let fields: Record<string, unknown> | null;
  try {
    fields = JSON.parse(span ? `${line.slice(0, span[0])}0${line.slice(span[1])}` : line);
  } catch (error) {
    return {
      id: null,
      content: itemError(`The line ${quote(line.slice(0, 80))} is not JSON: ${messageOf(error)}.`),
    };
  }
  if (typeof fields !== 'object' || fields === null || Array.isArray(fields))
    return {
      id: null,
      content: itemError(`Each line must be a JSON object, but got ${quote(fields)}.`),
    };

  const { id = null } = fields;
  if (id !== null && typeof id !== 'string' && typeof id !== 'number')
    return {
      id: null,
      content: itemError(`id: expected a string or a number, but got ${quote(id)}.`, 'id'),
    };
  // A number beyond 2^53 would come back as another item's id, so its digits come back as text.
  const digits =
    typeof id === 'number' && Math.abs(id) > Number.MAX_SAFE_INTEGER && spanOfMember(line, 'id');
  return {
    id: digits ? line.slice(...digits).trim() : id,
    content: span ? { json: line.slice(...span) } : contentOf(fields),
  };
}

function contentOf(fields: Record<string, unknown>): Content {
  const { input = null, image = null } = fields;
  if ((input === null) === (image === null))
    return itemError(
      `A line needs either "input" or "image". Its keys are ${quote(Object.keys(fields))}.`,
    );
  if (typeof input === 'string') return { text: input };
  if (input !== null) return itemError(`input: expected a text, but got ${quote(input)}.`, 'input');
  try {
    return { bytes: Buffer.from(base64Of(image), 'base64') };
  } catch (error) {
    return errorBody(ConchError.from(error));
  }
}
