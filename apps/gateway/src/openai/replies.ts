import type { FinishReason } from '@conch/core/api';
import { serverSentEvents, sseEvent } from '@conch/core/api';
import { choice, type Delta, type Dialect, describeCall, envelope } from '@conch/pipeline';
import type { Framing } from '../http/stream.ts';

export function chunks(dialect: Dialect, model: string, includeUsage: boolean): Framing<Delta> {
  const shared = envelope(dialect, dialect.chunkObject, model);
  const chunk = (fields: object, reason: FinishReason | null = null): string =>
    sseEvent({
      ...shared,
      choices: [choice(fields, reason)],
      usage: includeUsage ? null : undefined,
    });

  // Only the text differs from token to token, so all that stands around it is written once.
  const sample = chunk(dialect.text(''));
  const hole = sample.lastIndexOf('""');
  const [before, after] = [sample.slice(0, hole), sample.slice(hole + 2)];
  let callCount = 0;

  return {
    ...serverSentEvents,
    opening: dialect.first ? chunk(dialect.first) : '',
    closing: 'data: [DONE]\n\n',
    frame({ text, toolCalls, finish }) {
      let frame = text && before + JSON.stringify(text) + after;
      if (toolCalls) {
        const calls = toolCalls.map((call) => ({ index: callCount++, ...describeCall(call) }));
        frame += chunk({ delta: { tool_calls: calls } });
      }
      if (finish) frame += chunk(dialect.last, finish.reason);
      if (finish?.usage && includeUsage)
        frame += sseEvent({ ...shared, choices: [], usage: finish.usage });
      return frame;
    },
  };
}

/** For `curl`. It has no way to say that it failed, so a failure resets its connection. */
export const bareText: Framing<Delta> = {
  contentType: 'text/plain; charset=utf-8',
  frame: ({ text, toolCalls }) =>
    toolCalls ? text + toolCalls.map((call) => `${JSON.stringify(call)}\n`).join('') : text,
};
