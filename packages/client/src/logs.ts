import { errorIn } from './error.ts';
import type { Reply } from './reply.ts';

/** A line of the log, or a count of the lines that were left out after the line `id`. */
export type LogEvent =
  | { event: 'line'; id: string; data: Record<string, unknown> }
  | { event: 'dropped'; id: string; data: { lines: number } };

export async function* readLog(reply: Reply): AsyncGenerator<LogEvent> {
  let lastId = '';
  for await (const { event, id, data } of reply.events()) {
    if (id) {
      lastId = id;
      yield { event: 'line', id, data: reply.parse(data) };
    } else if (event === 'dropped') {
      yield { event, id: lastId, data: reply.parse(data) };
    } else if (data !== '[DONE]') {
      const error = errorIn(reply.parse(data), reply.meta);
      if (error) throw error;
    }
  }
}
