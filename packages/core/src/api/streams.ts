import type { ConchError } from '../errors.ts';
import { errorBody } from './error.ts';

/** How a stream's items are written. */
export interface Framing<Item> {
  contentType: string;
  /** Set for a format that browsers are to save as a file. */
  extension?: string;
  opening?: string;
  /** May be empty. */
  frame(item: Item): string;
  /** Follows the last item of a stream that is whole. */
  closing?: string;
  /** Text that readers skip, sent during a silence so that proxies keep the connection. */
  heartbeat?: string;
  /** Ends a stream that failed. A format that has none gets its connection reset. */
  failure?(error: ConchError): string;
}

/** One event, whose data is JSON and so has no line breaks. `name` and `id` must have none either. */
export function sseEvent(data: unknown, { name, id }: { name?: string; id?: string } = {}): string {
  const fields = (name ? `event: ${name}\n` : '') + (id ? `id: ${id}\n` : '');
  return `${fields}data: ${JSON.stringify(data)}\n\n`;
}

/** All of a framing but its `frame`. */
export const serverSentEvents = {
  contentType: 'text/event-stream; charset=utf-8',
  heartbeat: ':\n\n',
  failure: (error: ConchError): string => sseEvent(errorBody(error)),
};
