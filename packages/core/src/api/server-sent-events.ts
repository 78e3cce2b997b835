import type { ConchError } from '../errors.ts';
import { errorBody } from './error.ts';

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
