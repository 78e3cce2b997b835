import { randomUUID } from 'node:crypto';
import type { FinishReason } from '@conch/core/api';
import type { Delta, Finish } from '@conch/pipeline';
import { serverSentEvents, sseEvent } from '../http/server-sent-events.ts';
import type { Framing } from '../http/stream.ts';
import { type Dialect, describeCall } from './dialects.ts';

export function wholeReply(
  dialect: Dialect,
  model: string,
  answer: Delta & { finish: Finish },
): object {
  const { reason, usage } = answer.finish;
  const choices = [choice(dialect.whole(answer), reason)];
  return { ...envelope(dialect, dialect.object, model), choices, usage };
}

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

function envelope({ idPrefix }: Dialect, object: string, model: string): object {
  return {
    id: `${idPrefix}-${randomUUID()}`,
    object,
    created: Math.floor(Date.now() / 1000),
    model,
  };
}

function choice(fields: object, reason: FinishReason | null): object {
  return { index: 0, ...fields, logprobs: null, finish_reason: reason };
}
