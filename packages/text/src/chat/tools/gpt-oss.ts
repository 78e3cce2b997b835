import type { ToolFormat } from './format.ts';
import { withJsonArguments } from './json-call.ts';

/** `to=functions.f<|message|>{"a": 1}<|call|>`, once `ChannelSplitter` has tidied its header. */
export const gptOss: ToolFormat = {
  open: '<|start|>assistant to=functions.',
  close: '<|call|>',
  read(body) {
    const [, name, json] = /^([^\s<]+)<\|message\|>(.*)$/s.exec(body) ?? [];
    return withJsonArguments(name, json);
  },
};
