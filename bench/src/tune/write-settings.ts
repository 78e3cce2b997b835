import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { encodingOf } from '@conch/core/settings';
import writeFileAtomic from 'write-file-atomic';
import { type Document, isMap, isNode, parseDocument } from 'yaml';
import { UsageError } from '../command.ts';

/** Sets top-level keys, and leaves every other byte of the file as it was. */
export async function writeSettings(path: string, values: Record<string, number>): Promise<void> {
  const bytes = existsSync(path) ? await readFile(path) : Buffer.alloc(0);
  const encoding = encodingOf(bytes);
  const whole = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  const mark = whole.startsWith('\uFEFF') ? '\uFEFF' : '';
  const before = whole.slice(mark.length);

  let after = before;
  for (const [key, value] of Object.entries(values)) after = withValue(after, key, value);
  if (!parsesTo(after, before, values)) {
    const lines = Object.entries(values).map(([key, value]) => `${key}: ${value}`);
    throw new UsageError(
      `${path} is unchanged, because an edit would alter more than it should. Set these by hand:\n${lines.join('\n')}`,
    );
  }

  const encoded = Buffer.from(mark + after, encoding === 'UTF-8' ? 'utf8' : 'utf16le');
  await writeFileAtomic(path, encoding === 'UTF-16BE' ? encoded.swap16() : encoded);
}

/** Splices the text, because printing a parsed document would restyle it. */
function withValue(text: string, key: string, value: number): string {
  const { contents } = parse(text);
  const splice = (start: number, end: number, added: string) =>
    text.slice(0, start) + added + text.slice(end);

  const map = isMap(contents) ? contents : undefined;
  const present = map?.get(key, true);
  if (isNode(present) && present.range) {
    const [start, end] = present.range;
    if (start < end) return splice(start, end, String(value));
    const afterColon = text.lastIndexOf(':', start) + 1;
    return splice(afterColon, afterColon, ` ${value}`);
  }

  const start = map?.range?.[0] ?? 0;
  if (map?.flow) {
    return splice(start + 1, start + 1, `"${key}": ${value}${map.items.length > 0 ? ', ' : ''}`);
  }
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const indent = / *$/.exec(text.slice(0, start))?.[0];
  const end = /^\.\.\.(\s|$)/m.exec(text)?.index ?? text.length;
  const opening = /(^|[\r\n])$/.test(text.slice(0, end)) ? '' : lineEnd;
  return splice(end, end, `${opening}${indent}${key}: ${value}${lineEnd}`);
}

/** False if, say, another key is an alias of one that changed. */
function parsesTo(after: string, before: string, values: object): boolean {
  const [edited, original] = [parse(after), parse(before)];
  if (edited.errors.length > 0 || original.errors.length > 0) return false;
  return isDeepStrictEqual(edited.toJS(), { ...original.toJS(), ...values });
}

function parse(text: string): Document {
  // The parser does not take a lone CR for a line end. Swapping it keeps every offset.
  return parseDocument(text.replace(/\r(?!\n)/g, '\n'), { merge: true });
}
