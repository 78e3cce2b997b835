import { ConchError, isObject, messageOf, quote } from '@conch/core';
import { errorBody } from '@conch/core/api';
import { base64Of } from '@conch/tasks/photo/json-image';
import { BoundedBuffer, type Chunks, peek } from './chunks.ts';
import { matchingNames } from './columns.ts';
import type { ReadContext } from './context.ts';
import { type Content, type Entry, itemError, oversized } from './item.ts';
import { elementsOf } from './json-array.ts';
import { spanOfMember } from './json-span.ts';
import { jsonArrayStart } from './signatures.ts';
import { openText } from './text.ts';

/** Reads JSON Lines, or a JSON array of the same objects or of strings. */
export async function* readJson(body: Chunks, context: ReadContext): AsyncGenerator<Entry> {
  const limit = context.settings.limits.body;
  const { chunks: utf8, decode } = await openText(body, context);
  const [isArray, chunks] = await peek(utf8, (start, more) => {
    const text = start.toString();
    return more && /^\s*(\[\s*(n|nu|nul)?)?$/.test(text) ? undefined : jsonArrayStart.test(text);
  });
  for await (const line of (isArray ? elementsOf : linesOf)(chunks, limit)) {
    const decoded = typeof line === 'number' ? oversized(line, limit) : decode([line]);
    if ('error' in decoded) {
      yield { id: null, content: decoded };
      continue;
    }
    // This also drops the byte-order mark of each file that was joined to the first.
    const text = decoded.join('').trim();
    if (text !== '' && text !== '\x1a') yield entryOf(text, isArray, context);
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

function entryOf(line: string, inArray: boolean, context: ReadContext): Entry {
  const noun = inArray ? 'element' : 'line';
  // Tensors are left for a worker to parse.
  const span = ['json', 'tensors'].includes(context.input)
    ? spanOfMember(line, 'input')
    : undefined;
  let fields: unknown;
  try {
    fields = JSON.parse(span ? `${line.slice(0, span[0])}0${line.slice(span[1])}` : line);
  } catch (error) {
    return unreadable(`The ${noun} ${quote(line.slice(0, 80))} is not JSON: ${messageOf(error)}.`);
  }
  if (inArray && typeof fields === 'string')
    return { id: null, content: context.input === 'json' ? { json: line } : { text: fields } };
  if (!isObject(fields))
    return unreadable(
      `Each ${noun} must be a JSON object${inArray ? ' or a string' : ''}, but got ${quote(fields)}.`,
    );

  const { id = null } = fields;
  if (id !== null && typeof id !== 'string' && typeof id !== 'number')
    return unreadable(`id: expected a string or a number, but got ${quote(id)}.`, 'id');
  // A number beyond 2^53 would come back as another item's id, so its digits come back as text.
  const digits =
    typeof id === 'number' && Math.abs(id) > Number.MAX_SAFE_INTEGER && spanOfMember(line, 'id');
  return {
    id: digits ? line.slice(...digits).trim() : id,
    content: span ? { json: line.slice(...span) } : contentOf(fields, context),
  };
}

function unreadable(message: string, param?: string): Entry {
  return { id: null, content: itemError(message, param) };
}

function contentOf(
  fields: Record<string, unknown>,
  { options, input: kind }: ReadContext,
): Content {
  const keys = Object.keys(fields).filter((key) => fields[key] !== null);
  const standard = keys.filter((key) => key === 'input' || key === 'image');
  const matches = standard.length > 0 ? standard : matchingNames(keys, options.column);
  const [key] = matches;
  if (key === undefined) {
    const wanted =
      options.column === undefined ? '"input", "text", "prompt" or "image"' : quote(options.column);
    const message = `The item has nothing under ${wanted}. Its keys are ${quote(Object.keys(fields))}. Name another with ?column=.`;
    return itemError(message, 'column');
  }
  if (matches.length > 1) {
    const advice = standard.length > 0 ? 'Keep only one' : 'Choose one with ?column=';
    return itemError(`The item has more than one input: ${quote(matches)}. ${advice}.`);
  }

  const value = fields[key];
  if (kind === 'json') return { json: JSON.stringify(value) };
  const isNamedImage = standard.length === 0 && options.column !== undefined && kind === 'image';
  if (key !== 'image' && !isNamedImage)
    return typeof value === 'string'
      ? { text: value }
      : itemError(`${key}: expected a text, but got ${quote(value)}.`, key);
  try {
    return { bytes: Buffer.from(base64Of(value), 'base64') };
  } catch (error) {
    return errorBody(ConchError.from(error));
  }
}
