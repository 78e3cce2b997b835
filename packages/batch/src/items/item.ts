import { ConchError, formatBytes } from '@conch/core';
import { type ErrorReply, errorBody } from '@conch/core/api';

/** What an item's row repeats. */
export interface Label {
  index: number;
  id: string | number | null;
  /** A table's own cells, by name and in order. */
  columns?: [name: string, value: string][] | undefined;
}

export type Content =
  /** A photo, or any other file. */
  | { bytes: Uint8Array }
  | { text: string }
  /** JSON as it was written, since parsing would round its 64-bit numbers. */
  | { json: string }
  | ErrorReply;

/** An item before it has an index. */
export type Entry = Omit<Label, 'index'> & { content: Content };

export type Item = Label & { content: Content };

export function labelSize({ id, columns = [] }: Omit<Label, 'index'>): number {
  return columns.reduce((sum, [, value]) => sum + value.length, String(id).length);
}

export function contentSize({ content }: Entry): number {
  if ('bytes' in content) return content.bytes.length;
  if ('text' in content) return content.text.length;
  return 'json' in content ? content.json.length : 0;
}

export function sizeOf(item: Entry): number {
  return labelSize(item) + contentSize(item);
}

export function itemError(message: string, param?: string): ErrorReply {
  return errorBody(new ConchError('invalid_request', message, { param }));
}

export function oversized(byteLength: number, limit: number): ErrorReply {
  const message = `The item of ${byteLength} bytes is over the limit of ${formatBytes(limit)} (${limit} bytes).`;
  return errorBody(new ConchError('body_too_large', message));
}
