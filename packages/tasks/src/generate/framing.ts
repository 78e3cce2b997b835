// OpenAI's replies, whole and streamed. They lie with the task, since a batch's rows are such replies too.
import { randomUUID } from 'node:crypto';
import { serverSentEvents, sseEvent } from '@conch/core/api';
import type { Delta, Finish } from './generation.ts';
import type { FinishReason } from './options.ts';

/** How the replies of chat and of completions differ. Each function gives a choice's own fields. */
export interface Dialect {
  idPrefix: string;
  object: string;
  chunkObject: string;
  whole(answer: Delta): object;
  text(text: string): object;
  /** The chunks that open a stream and carry its finish_reason. */
  first?: object;
  last: object;
}

export const chat: Dialect = {
  idPrefix: 'chatcmpl',
  object: 'chat.completion',
  chunkObject: 'chat.completion.chunk',
  whole: ({ text, toolCalls }) => ({
    message: {
      role: 'assistant',
      content: toolCalls && text.trim() === '' ? null : text,
      tool_calls: toolCalls?.map(describeCall),
    },
  }),
  text: (content) => ({ delta: { content } }),
  first: { delta: { role: 'assistant', content: '' } },
  last: { delta: {} },
};

export const completions: Dialect = {
  idPrefix: 'cmpl',
  object: 'text_completion',
  chunkObject: 'text_completion',
  whole: ({ text }) => ({ text }),
  text: (text) => ({ text }),
  last: { text: '' },
};

function describeCall(call: { name: string; arguments: string }): object {
  return {
    id: `call_${randomUUID().replaceAll('-', '').slice(0, 24)}`,
    type: 'function',
    function: call,
  };
}

export function wholeReply(
  dialect: Dialect,
  model: string,
  answer: Delta & { finish: Finish },
): object {
  const { reason, usage } = answer.finish;
  const choices = [choice(dialect.whole(answer), reason)];
  return { ...envelope(dialect, dialect.object, model), choices, usage };
}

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

export function chunks(dialect: Dialect, model: string, includeUsage: boolean) {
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
    frame({ text, toolCalls, finish }: Delta): string {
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
export const bareText = {
  contentType: 'text/plain; charset=utf-8',
  frame: ({ text, toolCalls }: Delta): string =>
    toolCalls ? text + toolCalls.map((call) => `${JSON.stringify(call)}\n`).join('') : text,
};
