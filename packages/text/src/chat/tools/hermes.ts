import type { ToolFormat } from './format.ts';
import { endsInString, readJsonCall } from './json-call.ts';

/** `<tool_call>{"name": "f", "arguments": {"a": 1}}</tool_call>` */
export const hermes: ToolFormat = {
  open: '<tool_call>',
  close: '</tool_call>',
  inValue: (body) => body.trimStart().startsWith('{') && endsInString(body),
  read: (body) => readJsonCall(body),
};
