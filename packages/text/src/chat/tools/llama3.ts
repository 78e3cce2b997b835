import type { ToolFormat } from './format.ts';
import { readBareCall } from './json-call.ts';

/** `{"name": "f", "parameters": {"a": 1}}`, as the whole answer. */
export const llama3: ToolFormat = {
  open: '<|python_tag|>',
  bare: ['{"name":', '{"type":"function"', '{"parameters":'],
  read: (body, tools) => readBareCall(body, tools, ['parameters', 'arguments']),
};
