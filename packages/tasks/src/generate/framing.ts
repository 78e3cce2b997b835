// OpenAI's replies, whole and streamed. They lie with the task, since a batch's rows are such replies too.
import { randomUUID } from 'node:crypto';
import { serverSentEvents, sseEvent } from '@conch/core/api';
import type { Answer, Delta, IdentifiedCall } from './generation.ts';
import type { FinishReason, TokenUsage } from './options.ts';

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
  whole: ({ reasoning, text, toolCalls }) => ({
    message: {
      role: 'assistant',
      content: toolCalls && text.trim() === '' ? null : text,
      reasoning_content: reasoning || undefined,
      refusal: null,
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

function describeCall({ id, ...call }: IdentifiedCall): object {
  return { id, type: 'function', function: call };
}

export function wholeReply(dialect: Dialect, model: string, answers: Answer[]): object {
  return {
    ...envelope(dialect, dialect.object, model),
    choices: answers.map((each) => choice(each.index, dialect.whole(each), each.finish.reason)),
    usage: answers.map(({ finish }) => finish.usage).reduce(addUsage),
  };
}

/** Choices share their prompt, which counts once. */
function addUsage(
  sum: TokenUsage | undefined,
  more: TokenUsage | undefined,
): TokenUsage | undefined {
  if (!sum || !more) return sum ?? more;
  return {
    prompt_tokens: sum.prompt_tokens,
    completion_tokens: sum.completion_tokens + more.completion_tokens,
    total_tokens: sum.total_tokens + more.completion_tokens,
  };
}

function envelope({ idPrefix }: Dialect, object: string, model: string): object {
  return {
    id: `${idPrefix}-${randomUUID()}`,
    object,
    created: Math.floor(Date.now() / 1000),
    model,
  };
}

function choice(index: number, fields: object, reason: FinishReason | null): object {
  return { index, ...fields, logprobs: null, finish_reason: reason };
}

export function chunks(dialect: Dialect, model: string, count: number, includeUsage: boolean) {
  const shared = envelope(dialect, dialect.chunkObject, model);
  const chunk = (index: number, fields: object, reason: FinishReason | null = null): string =>
    sseEvent({
      ...shared,
      choices: [choice(index, fields, reason)],
      usage: includeUsage ? null : undefined,
    });

  // Only the text differs from token to token, so all that stands around it is written once.
  const around = (sample: string): ((text: string) => string) => {
    const hole = sample.lastIndexOf('""');
    const [before, after] = [sample.slice(0, hole), sample.slice(hole + 2)];
    return (text) => before + JSON.stringify(text) + after;
  };
  const choices = Array.from({ length: count }, (_, index) => ({
    text: around(chunk(index, dialect.text(''))),
    reasoning: undefined as ((text: string) => string) | undefined,
    calls: 0,
  }));
  let unfinished = count;
  let usage: TokenUsage | undefined;

  const { first } = dialect;
  return {
    ...serverSentEvents,
    opening: first ? choices.map((_, index) => chunk(index, first)).join('') : '',
    closing: 'data: [DONE]\n\n',
    frame({ index, reasoning, text, toolCalls, finish }: Delta): string {
      const own = choices[index] as (typeof choices)[number];
      let frame = text && own.text(text);
      if (reasoning) {
        own.reasoning ??= around(chunk(index, { delta: { reasoning_content: '' } }));
        frame = own.reasoning(reasoning) + frame;
      }
      if (toolCalls) {
        const calls = toolCalls.map((call) => ({ index: own.calls++, ...describeCall(call) }));
        frame += chunk(index, { delta: { tool_calls: calls } });
      }
      if (!finish) return frame;
      frame += chunk(index, dialect.last, finish.reason);
      usage = addUsage(usage, finish.usage);
      const isLast = --unfinished === 0;
      return isLast && usage && includeUsage
        ? frame + sseEvent({ ...shared, choices: [], usage })
        : frame;
    },
  };
}

/** For `curl`. It has no way to say that it failed, so a failure resets its connection. */
export const bareText = {
  contentType: 'text/plain; charset=utf-8',
  frame: ({ text, toolCalls }: Delta): string =>
    toolCalls
      ? text + toolCalls.map(({ id: _id, ...call }) => `${JSON.stringify(call)}\n`).join('')
      : text,
};
