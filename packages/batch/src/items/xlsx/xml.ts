import { ConchError } from '@conch/core';
import sax from 'sax';
import type { Chunks } from '../chunks.ts';

/** Tags and attributes are named without their namespace prefix, which writers choose freely. */
export interface XmlHandlers {
  open?(tag: string, attributes: Record<string, string | undefined>): void;
  text?(text: string): void;
  close?(tag: string): void;
}

/** Far deeper than any workbook. The parser keeps every open tag in memory. */
const maxDepth = 64;

/** Parses a chunk at a time, and yields after each so that the caller can take what was found. */
export async function* parseXml(chunks: Chunks, handlers: XmlHandlers): AsyncGenerator<void> {
  const parser = sax.parser(true);
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let depth = 0;
  parser.onerror = ({ message }) => {
    throw unreadableWorkbook(`its XML is malformed (${message.split('\n')[0]})`);
  };
  parser.onopentag = ({ name, attributes }) => {
    if (++depth > maxDepth) throw unreadableWorkbook('its XML is nested too deeply');
    const named = attributes as Record<string, string>;
    for (const key in named) if (key.includes(':')) named[localName(key)] ??= named[key] as string;
    handlers.open?.(localName(name), named);
  };
  parser.ontext = parser.oncdata = (text) => handlers.text?.(text);
  parser.onclosetag = (name) => {
    depth--;
    handlers.close?.(localName(name));
  };
  for await (const chunk of chunks) {
    parser.write(decoder.decode(chunk, { stream: true }));
    yield;
  }
  parser.close();
}

export async function readXml(chunks: Chunks, handlers: XmlHandlers): Promise<void> {
  for await (const _ of parseXml(chunks, handlers));
}

export function unreadableWorkbook(cause: string): ConchError {
  return new ConchError('invalid_request', `The workbook cannot be read: ${cause}.`);
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
