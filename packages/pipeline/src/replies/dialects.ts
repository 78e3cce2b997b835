import { randomUUID } from 'node:crypto';
import type { Delta } from '../tasks/generate/generation.ts';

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

export function describeCall(call: { name: string; arguments: string }): object {
  return {
    id: `call_${randomUUID().replaceAll('-', '').slice(0, 24)}`,
    type: 'function',
    function: call,
  };
}
